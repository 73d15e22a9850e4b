// The module options of mk_arcade_joystick_rpi: map=1,2, or map=5 with gpio= and map=6 with gpio2=.
#include "catalog/presets.hpp"
#include "import/panel.hpp"

#include <algorithm>

namespace joybridge {
namespace {

// The last five are in some forks only.
constexpr std::array mk_order{"up", "down", "left", "right",  "start", "select", "a", "b", "tr",
                              "y",  "x",    "tl",   "hotkey", "tl2",   "tr2",    "c", "z"};

using Options = std::map<std::string, Names>;

Names pins_of_map(long long map, Options& options) {
    if (map == 4)
        return words("21 13 26 19 5 6 22 4 20 17 27 16");
    if (map == 5 || map == 6)
        return options[map == 5 ? "gpio" : "gpio2"];
    Names pins;
    const Preset& preset = *std::ranges::find(presets(), std::string_view("mk_arcade"), &Preset::name);
    for (const Preset::Pin& pin : preset.pins)
        if (map == 1 || map == 2)
            pins.push_back(std::to_string(pin.gpio.at(static_cast<std::size_t>(map - 1))));
    return pins;
}

void add_pad(Panel& panel, int line, int player, const Names& pins) {
    for (std::size_t place = 0; place < pins.size(); ++place) {
        const auto gpio = header_gpio(pins[place]);
        if (c_number(pins[place]) == -1)
            continue;
        if (!gpio || place >= mk_order.size())
            panel.leave_out(line, pins[place],
                            gpio ? "the driver has no control for it" : "it is no pin of the header");
        else if (std::ranges::count(panel.switches, *gpio, &Panel::Switch::gpio) != 0)
            panel.leave_out(line, pins[place], "another control has this pin");
        else
            panel.switches.push_back({.line = line, .gpio = *gpio, .role = mk_order.at(place), .player = player});
    }
}

} // namespace

std::optional<Panel> read_mk_arcade(const Names& lines) {
    Options options;
    int number = 0;
    int found_on = 0;
    for (const std::string& line : lines) {
        ++number;
        const std::string statement = fold(line.substr(0, line.find('#')));
        if (join(plain_words(statement), "_").find("mk_arcade_joystick_rpi") == std::string::npos)
            continue;
        found_on = number;
        for (const std::string& word : words(statement))
            if (const Names sides = split(word, '='); sides.size() == 2)
                options[sides[0]] = split(sides[1], ',');
    }
    if (found_on == 0)
        return std::nullopt;

    Panel panel{
        .last_step =
            "Run `sudo rmmod mk_arcade_joystick_rpi`, and take it out of /etc/modules and /etc/modprobe.d."};
    if (!options.contains("map"))
        panel.leave_out(found_on, "mk_arcade_joystick_rpi",
                        "it has no map= here, so name the file in /etc/modprobe.d that does");
    int player = 0;
    for (const std::string& map : Names(options["map"])) {
        const long long type = c_number(map).value_or(0);
        if (const Names pins = pins_of_map(type, options); !pins.empty())
            add_pad(panel, found_on, ++player, pins);
        else
            panel.leave_out(found_on, "map=" + map,
                            type == 5 || type == 6 ? "it has no gpio= or gpio2= with its pins" : no_expanders);
    }
    return panel;
}

} // namespace joybridge
