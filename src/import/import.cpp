#include "import/import.hpp"

#include "base/files.hpp"
#include "catalog/catalog.hpp"
#include "config/toml/config_error.hpp"
#include "config/toml/source_text.hpp"
#include "import/panel.hpp"
#include "model/header.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace joybridge {
namespace {

constexpr Duration combination_time = 1500ms;

Changes combination_chord(ImportedPanel& panel, int player) {
    Strings roles;
    for (const ImportedPanel::Switch& one : panel.switches)
        if (panel.combination && one.player == player && std::ranges::count(panel.combination->pins, one.pin) != 0)
            roles.push_back(one.role);
    if (roles.empty() || roles.size() < panel.combination->pins.size())
        return {};
    const std::string key = std::exchange(panel.combination, std::nullopt)->key;
    return {{"chords." + join(roles, "+"),
             fmt::format("{{ send = {}, hold_ms = {} }}", toml_string(key), combination_time / 1ms)}};
}

ControllerChoice port_of(ImportedPanel& panel, int player) {
    Strings pins;
    Strings keys;
    Strings active_high;
    for (const ImportedPanel::Switch& one : panel.switches) {
        if (one.player != player)
            continue;
        pins.push_back(fmt::format("{}={}", one.role, pin_text(one.pin)));
        if (one.key.starts_with("KEY_"))
            keys.push_back(fmt::format("{} = \"{}\"", one.role, one.key));
        if (one.active_high)
            active_high.push_back(one.role + " = \"high\"");
    }
    for (const Signal& signal : find_controller("arcade")->signals)
        if (signal.role == Role::ground && !panel.grounds.empty())
            pins.push_back(
                fmt::format("{}={}", signal.name, pin_text(panel.grounds.extract(panel.grounds.begin()).key())));

    ControllerChoice choice{.type = "arcade", .pins = join(pins, ","), .more = combination_chord(panel, player)};
    if (!active_high.empty())
        choice.more.push_back({"polarity", "{ " + join(active_high) + " }"});
    if (!keys.empty())
        choice.comments = "# To send keys as before:\n# output = \"keyboard\"\n# keys = { " + join(keys) + " }\n";
    return choice;
}

constexpr const char* known_kinds = "Name a file of Retrogame, pikeyd, SNESDev, Recalbox, Batocera or joybridge, a "
                                    "config.txt with gpio-key overlays or the Picade's, or a file with the options "
                                    "of mk_arcade_joystick_rpi, db9_gpio_rpi or gamecon_gpio_rpi.";

/// People mix the two ways of numbering up. If some numbers are too high for GPIOs, the others are wrong as well.
void refuse_header_pins(const ImportedPanel& panel, const std::string& file_name) {
    const auto is_a_gpios_place = [](long long number) {
        return number >= 1 && number <= header::pins && header::gpio_at(HeaderPin(static_cast<int>(number)));
    };
    const auto& numbers = panel.pin_numbers;
    if (std::ranges::all_of(numbers, is_a_gpios_place) &&
        std::ranges::any_of(numbers, [](long long number) { return number >= header::gpios; }))
        throw UsageError(fmt::format("the pins in {} look like the numbers of header pins, and not of GPIOs: {}",
                                     file_name, fmt::join(numbers, ", ")),
                         "The old driver cannot have worked with those either. Write the number of each GPIO "
                         "there, or run `joybridge "
                         "setup` and let it find the pins. Nothing was changed.");
}

ImportedPanel read_panel(const Strings& lines) {
    for (const auto read :
         {read_own_config, read_kernel_modules, read_snesdev, read_gpio_keys, read_pikeyd, read_retrogame})
        if (auto panel = read(lines))
            return *panel;
    return {};
}

} // namespace

void ImportedPanel::leave_out(int line, std::string_view text, std::string_view why) {
    notes.emplace(line, fmt::format("\"{}\" is not carried over: {}", printable(text.substr(0, 60)), why));
}

std::optional<Gpio> ImportedPanel::gpio_named(std::string_view number) {
    if (const auto value = c_number(number))
        pin_numbers.push_back(*value);
    return header_gpio(number);
}

std::optional<long long> c_number(std::string_view text) {
    return normalize(text).starts_with("0x") ? to_integer(trim(text).substr(2), 16) : to_integer(trim(text));
}

std::optional<Gpio> header_gpio(std::string_view number) {
    const long long value = c_number(number).value_or(-1);
    return value >= 0 && value < header::gpios ? std::optional(Gpio(static_cast<int>(value))) : std::nullopt;
}

Import import_wiring(std::string_view bytes, const std::string& file_name) {
    ImportedPanel panel;
    try {
        const std::string text = decode_text(bytes);
        if (normalize(name_in(file_name) + text).find("pikeyd165") != std::string::npos &&
            text.find("KEY_") != std::string::npos)
            throw UsageError(file_name +
                                 " is a file of pikeyd165, whose numbers are bits of shift registers and not GPIOs",
                             "joybridge cannot read that board. Nothing was changed.");
        panel = read_panel(split(text, '\n'));
    } catch (const ConfigError& error) {
        throw error.in_file(file_name);
    }
    refuse_header_pins(panel, file_name);
    assign_roles(panel);

    Import result{.ports = panel.controllers,
                  .sections = panel.sections,
                  .i2c_bus = panel.i2c_bus,
                  .last_step = join(panel.last_steps, " ")};
    std::set<int> players;
    for (const ImportedPanel::Switch& one : panel.switches)
        players.insert(one.player);
    for (const int player : players)
        result.ports.push_back(port_of(panel, player));
    if (panel.combination)
        panel.leave_out(panel.combination->line, panel.combination->key, "its pins are not all of one player");
    for (const auto& [gpio, line] : panel.grounds)
        panel.leave_out(line, fmt::format("GND {}", pin_text(gpio)),
                        "a port has four grounds at most, so move this wire to a ground pin");
    for (const auto& [line, note] : panel.notes)
        result.notes.push_back(fmt::format("{}:{}: {}", file_name, line, note));
    Strings reasons(result.notes.begin(),
                    result.notes.begin() + std::min<std::ptrdiff_t>(6, std::ssize(result.notes)));
    if (reasons.empty())
        reasons.emplace_back(known_kinds);
    if (result.ports.empty() && result.sections.empty())
        throw UsageError(file_name + " has no key or controller that can be carried over", join(reasons, "\n  "));
    return result;
}

Strings files_to_import(const std::string& root) {
    Strings places;
    for (const char* folder : {"/etc/modprobe.d", "/etc/modules-load.d"})
        std::ranges::copy_if(files_in(root + folder), std::back_inserter(places),
                             [](const std::string& path) { return path.ends_with(".conf"); });
    for (const char* file :
         {"/etc/modules", "/etc/snesdev.cfg", "/etc/pikeyd.conf", "/boot/firmware/retrogame.cfg",
          "/boot/retrogame.cfg", "/boot/firmware/config.txt", "/boot/config.txt", "/boot/recalbox-user-config.txt",
          "/flash/config.txt", "/recalbox/share/system/recalbox.conf", "/userdata/system/batocera.conf"})
        places.push_back(root + file);

    Strings found;
    for (const std::string& path : places)
        try {
            const auto is_this_file = [&](const std::string& other) { return same_file(path, other); };
            import_wiring(read_if_possible(path), path);
            if (std::ranges::none_of(found, is_this_file))
                found.push_back(path);
        } catch (const UsageError&) {
            // Most of these files are about something else.
        }
    return found;
}

} // namespace joybridge
