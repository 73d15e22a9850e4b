// The module options of mk_arcade_joystick_rpi. Its forks number their maps differently:
//
//     map     the original    the hotkey forks
//     1, 2    fixed pins      the same, with a hotkey on GPIO2 or GPIO3
//     3       an expander     the pins that a TFT screen leaves free
//     4       the TFT pins    the list in gpio=
//     5       gpio=           gpio2=
//     6       gpio2=, in some forks that keep the original's numbers
#include "catalog/presets.hpp"
#include "import/panel.hpp"

#include <algorithm>
#include <deque>
#include <fmt/format.h>

namespace joybridge {
namespace {

// The last five are in some forks only.
constexpr std::array mk_order{"up", "down", "left", "right",  "start", "select", "a", "b", "tr",
                              "y",  "x",    "tl",   "hotkey", "tl2",   "tr2",    "c", "z"};
constexpr std::array<const char*, ExpanderPin::lines> mk_expander_order{
    "up", "down", "left", "right", "start", "select", "a", "b", "tr", "y", "x", "tl", "c", "tr2", "z", "tl2"};
constexpr const char* tft_pins = "21 13 26 19 5 6 22 4 20 17 27 16";

enum class Fork { original, hotkey, unknown };

bool is_expander_address(const std::string& text) {
    const long long address = c_number(text).value_or(0);
    return address >= ExpanderPin::first_address && address <= ExpanderPin::last_address;
}

/// A driver refuses to load if a map lacks its list, so the lists that are there tell the fork.
Fork fork_of(const ModuleOptions& options) {
    const auto uses = [&](long long map) {
        return std::ranges::any_of(options.list("map"),
                                   [&](const std::string& one) { return c_number(one) == map; });
    };
    const bool has_expanders =
        options.has("i2c0") || options.has("i2c1") || std::ranges::any_of(options.list("map"), is_expander_address);
    const bool fits_original = (!uses(3) || has_expanders) && (!uses(5) || options.has("gpio")) &&
                               (uses(5) || !options.has("gpio")) && (uses(6) || !options.has("gpio2"));
    const bool fits_hotkey =
        !uses(6) && !has_expanders && (!uses(4) || options.has("gpio")) && (!uses(5) || options.has("gpio2"));
    if (fits_original != fits_hotkey)
        return fits_original ? Fork::original : Fork::hotkey;
    return Fork::unknown;
}

Strings fixed_pins(long long map, Fork fork) {
    Strings pins;

    for (const WiringPreset::Pin& pin : find_preset("mk_arcade")->pins)
        pins.push_back(pin_text(pin.lines.at(static_cast<std::size_t>(map - 1))));
    if (fork == Fork::hotkey)
        pins.push_back(std::to_string(map + 1));
    return pins;
}

/// Empty if the map has none.
Strings pins_of_map(long long map, Fork fork, const ModuleOptions& options) {
    if (map == 1 || map == 2)
        return fixed_pins(map, fork);
    const long long original_map = fork == Fork::hotkey ? map + 1 : map;
    if (original_map == 4)
        return words(std::string(tft_pins) + (fork == Fork::hotkey ? " 12" : ""));
    if (original_map == 5 || original_map == 6)
        return options.list(original_map == 5 ? "gpio" : "gpio2");
    return {};
}

void add_panel(ImportedPanel& panel, int line, int player, const Strings& pins) {
    for (std::size_t place = 0; place < pins.size(); ++place) {
        // In some forks, a minus sign marks a switch that closes to the supply.
        const bool active_high = pins[place].starts_with('-');
        if (c_number(pins[place]) == -1)
            continue;
        const auto gpio = panel.gpio_named(pins[place].substr(active_high ? 1 : 0));
        if (!gpio || place >= mk_order.size())
            panel.leave_out(line, pins[place],
                            gpio ? "the driver has no control for it" : "it is no pin of the header");
        else if (std::ranges::count(panel.switches, *gpio, &ImportedPanel::Switch::pin) != 0)
            panel.leave_out(line, pins[place], "another control has this pin");
        else
            panel.switches.push_back({.line = line,
                                      .pin = *gpio,
                                      .role = mk_order.at(place),
                                      .player = player,
                                      .active_high = active_high});
    }
}

/// An expander, as the options name it.
struct ListedExpander {
    int bus;
    std::string address;
};

/// Returns whether it became a player.
bool add_expander(ImportedPanel& panel, int line, int player, const ListedExpander& expander) {
    const ExpanderPin first{static_cast<int>(c_number(expander.address).value_or(0) % 0x100), 0};
    if (!is_expander_address(expander.address)) {
        panel.leave_out(line, expander.address, "an expander's address is from 0x20 to 0x27");
    } else if (panel.i2c_bus.value_or(expander.bus) != expander.bus) {
        panel.leave_out(line, expander.address, "it is on a second I2C bus, and joybridge reads only one");
    } else if (std::ranges::count(panel.switches, first, &ImportedPanel::Switch::pin) != 0) {
        panel.leave_out(line, expander.address, "this expander is named twice");
    } else {
        panel.i2c_bus = expander.bus;
        for (ExpanderPin pin = first; pin.line < ExpanderPin::lines; ++pin.line)
            panel.switches.push_back({.line = line,
                                      .pin = pin,
                                      .role = mk_expander_order.at(static_cast<std::size_t>(pin.line)),
                                      .player = player});
        return true;
    }
    return false;
}

} // namespace

void add_mk_arcade(const ModuleOptions& options, ImportedPanel& panel) {
    const Fork fork = fork_of(options);
    if (fork == Fork::unknown)
        panel.notes.emplace(
            options.line,
            "nothing here tells which fork of mk_arcade_joystick_rpi this is for, so the original's pins "
            "are taken. The hotkey forks also have a hotkey, on GPIO2 for map 1 and on GPIO3 for map 2. If "
            "you have those buttons, add them to `pins` as `hotkey`");
    else if (fork == Fork::hotkey)
        panel.notes.emplace(
            options.line,
            "these options fit only a hotkey fork of mk_arcade_joystick_rpi, so that fork's pins are taken");
    std::deque<ListedExpander> listed;
    for (const int bus : {0, 1})
        for (const std::string& address : options.list(fmt::format("i2c{}", bus)))
            listed.push_back({bus, address});
    int player = 0;
    const auto add = [&](const ListedExpander& expander) {
        player += add_expander(panel, options.line, player + 1, expander) ? 1 : 0;
    };
    for (const std::string& map : options.list("map")) {
        const long long type = c_number(map).value_or(-1);
        if (const Strings pins = pins_of_map(type, fork, options); !pins.empty()) {
            add_panel(panel, options.line, ++player, pins);
        } else if (is_expander_address(map)) {
            add({1, map});
        } else if (type == 3 && !listed.empty()) {
            add(listed.front());
            listed.pop_front();
        } else if (type != 0) {
            panel.leave_out(options.line, "map=" + map,
                            type == 3                ? "it has no i2c0= or i2c1= with its expander's address"
                            : type >= 4 && type <= 6 ? "it has no gpio= or gpio2= with its pins"
                                                     : "the driver has no such map");
        }
    }
    std::ranges::for_each(listed, add);

    // The original's maps have the lists one number higher.
    for (const auto& [list, map] : {std::pair{"gpio", 4}, {"gpio2", 5}})
        if (const std::string number = std::to_string(map + (fork == Fork::hotkey ? 0 : 1));
            options.has(list) && std::ranges::count(options.list("map"), number) == 0)
            panel.leave_out(options.line, list, "no map uses this list");
}

} // namespace joybridge
