// The drivers that read sticks and pads on fixed pins: db9_gpio_rpi, gamecon_gpio_rpi and SNESDev.
#include "base/system.hpp"
#include "import/panel.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

/// Those drivers drive a pad's inputs both ways, so their wiring has no pull-up resistors.
void add_pad(ImportedPanel& panel, int line, const ControllerChoice& pad) {
    constexpr const char* warning =
        "joybridge only ever pulls a pad's select, latch and clock lines low. If a pad is "
        "unreliable, add the 4.7 kΩ pull-up resistors that its wiring diagram shows";
    if (std::ranges::none_of(panel.notes, [&](const auto& note) { return note.second == warning; }))
        panel.notes.emplace(line, warning);
    panel.controllers.push_back(pad);
}

void add_nintendo_pad(ImportedPanel& panel, int line, const std::string& type, int latch, int clock, int data) {
    add_pad(panel, line, {.type = type, .pins = fmt::format("latch={},clock={},data={}", latch, clock, data)});
}

/// A value of db9_gpio_rpi's `map`. The signals are those on a port's seven lines, in order, and "-" is none.
struct Db9Type {
    const char* type;
    const char* signals;
};
constexpr std::array<Db9Type, 9> db9_types{{{"atari", "up down left right fire"},
                                            {"atari", "up down left right fire fire2"},
                                            {"atari", "up down left right fire fire2 fire3"},
                                            {"megadrive", "up down left right fire fire2 select"},
                                            {"megadrive", "up down left right fire fire2 select"},
                                            {"megadrive", "up down left right fire fire2 select"},
                                            {"saturn", "d0 d1 d2 d3 - s1 s0"},
                                            {"cd32", "up down left right fire2 fire mode"},
                                            {"pc-engine", "d0 d2 d3 d1 - sel clr"}}};
constexpr std::array<std::array<int, 7>, 2> db9_lines{{{4, 7, 8, 9, 10, 11, 14}, {15, 17, 18, 22, 23, 24, 25}}};

/// A setting of snesdev.cfg.
struct Entry {
    int line = 1;
    std::string value;
};

std::map<std::string, Entry> entries_in(const Strings& lines, ImportedPanel& panel) {
    std::map<std::string, Entry> entries;
    int number = 0;
    for (const std::string& line : lines) {
        ++number;
        const std::string statement(trim(line.substr(0, line.find('#'))));
        if (const Strings sides = split(statement, '='); sides.size() == 2)
            entries[normalize(sides[0])] = {number, join(plain_words(sides[1]), "")};
        else if (!statement.empty())
            panel.leave_out(number, statement, "a setting has the form gamepad1_enabled=1");
    }
    return entries;
}

bool is_on(const Entry& entry) { return std::ranges::count(Strings{"1", "true", "yes", "on"}, entry.value) != 0; }

} // namespace

void add_db9(const ModuleOptions& options, ImportedPanel& panel) {
    const Strings map = options.list("map");
    for (std::size_t port = 0; port < map.size(); ++port) {
        const long long number = c_number(map[port]).value_or(-1);
        if (number == 0)
            continue;
        if (port >= db9_lines.size() || number < 0 || number > std::ssize(db9_types)) {
            panel.leave_out(options.line, "map=" + map[port],
                            port >= db9_lines.size() ? "the driver has only two ports"
                                                     : "the driver has no such type");
            continue;
        }
        const Db9Type& known = db9_types.at(static_cast<std::size_t>(number - 1));
        Strings pins;
        const auto* line = db9_lines.at(port).begin();
        for (const std::string& signal : words(known.signals))
            if (const int gpio = *line++; signal != "-")
                pins.push_back(fmt::format("{}={}", signal, gpio));
        const ControllerChoice choice{.type = known.type, .pins = join(pins, ",")};
        if (controller_of(choice).find(Role::select) != nullptr)
            add_pad(panel, options.line, choice);
        else
            panel.controllers.push_back(choice);
    }
}

void add_gamecon(const ModuleOptions& options, ImportedPanel& panel) {
    constexpr std::array data_lines{0, 1, 4, 7, 2, 3};
    const std::map<long long, const char*> others{{3, "GameCube pad"},          {4, "NES Four Score"},
                                                  {6, "Nintendo 64 pad"},       {7, "PlayStation pad"},
                                                  {8, "PlayStation dance mat"}, {9, "SNES mouse"}};
    const Strings map = options.list("map");
    for (std::size_t place = 0; place < map.size(); ++place) {
        const long long type = c_number(map[place]).value_or(-1);
        if (type == 0)
            continue;
        if (place >= data_lines.size())
            panel.leave_out(options.line, "map=" + map[place], "the driver has only six pads");
        else if (type == 1 || type == 2)
            add_nintendo_pad(panel, options.line, type == 1 ? "snes" : "nes", 11, 10, data_lines.at(place));
        else
            panel.leave_out(options.line, "map=" + map[place],
                            others.contains(type)
                                ? fmt::format("it is a {}, which joybridge does not read", others.at(type))
                                : "the driver has no such type");
    }
}

std::optional<ImportedPanel> read_snesdev(const Strings& lines) {
    ImportedPanel panel{
        .last_steps = {"SNESDev must not run beside joybridge. " + this_system().how_to_disable("SNESDev")}};
    std::map<std::string, Entry> entries = entries_in(lines, panel);
    if (!entries.contains("adapter_version") && !entries.contains("gamepad1_enabled") &&
        !entries.contains("gamepad2_enabled"))
        return std::nullopt;
    const Entry adapter = entries["adapter_version"];
    if (adapter.value != "1x" && adapter.value != "2x") {
        panel.leave_out(adapter.line, "adapter_version",
                        R"(it must be "1x" or "2x", because the two have different pins)");
        return panel;
    }
    const bool first_kind = adapter.value == "1x";
    for (const int pad : {1, 2}) {
        const std::string name = fmt::format("gamepad{}", pad);
        const Entry enabled = entries[name + "_enabled"];
        const Entry type = entries[name + "_type"];
        if (!is_on(enabled)) {
            if (!type.value.empty() || !enabled.value.empty())
                panel.leave_out(enabled.line, name, name + "_enabled is not 1");
        } else if (type.value != "nes" && type.value != "snes") {
            panel.leave_out(enabled.line, name, R"(its type must be "nes" or "snes")");
        } else if (first_kind) {
            add_nintendo_pad(panel, enabled.line, type.value, 11, 10, pad == 1 ? 4 : 3);
            if (pad == 2)
                panel.notes.emplace(
                    enabled.line,
                    "the second pad's data is taken to be on GPIO3. In the fork of SNESDev that RetroPie installs "
                    "it is on GPIO27, so if that pad does not answer, give it data = 27 in its `pins`");
        } else {
            add_nintendo_pad(panel, enabled.line, type.value, 24, 23, pad == 1 ? 22 : 27);
        }
    }
    for (const auto& [name, entry] : entries)
        if (std::ranges::count(
                words(
                    "adapter_version button_enabled gamepad1_enabled gamepad1_type gamepad2_enabled gamepad2_type"),
                name) == 0)
            panel.leave_out(entry.line, name, "joybridge has nothing that stands for this setting");
    if (const Entry button = entries["button_enabled"]; is_on(button))
        panel.leave_out(
            button.line, "button_enabled",
            "the adapter's own button, on GPIO17, is not part of a pad. Add a chord for Esc in its place");
    return panel;
}

} // namespace joybridge
