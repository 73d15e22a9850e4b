#include "output/game_profiles.hpp"

#include <fmt/core.h>
#include <linux/input.h>

#include <algorithm>

namespace joybridge {
namespace {

struct ButtonNames {
    EventCode gamepad_code;
    EventCode joystick_code;
    const char* sdl;
    const char* retroarch;
};

// The SDL names are those that it gives by itself. RetroArch names buttons by their place on a SNES pad.
constexpr std::array<ButtonNames, max_buttons> button_names{{{BTN_SOUTH, BTN_TRIGGER, "a", "b"},
                                                             {BTN_EAST, BTN_THUMB, "b", "a"},
                                                             {BTN_NORTH, BTN_THUMB2, "x", "x"},
                                                             {BTN_WEST, BTN_TOP, "y", "y"},
                                                             {BTN_TL, BTN_TOP2, "leftshoulder", "l"},
                                                             {BTN_TR, BTN_PINKIE, "rightshoulder", "r"},
                                                             {BTN_SELECT, BTN_BASE, "back", "select"},
                                                             {BTN_START, BTN_BASE2, "start", "start"},
                                                             {BTN_MODE, BTN_BASE3, "guide", "menu_toggle"}}};

/// Both programs number axes and buttons by rising code, and count hats apart.
std::optional<int> index_in(const Identity& identity, EventCode type, std::initializer_list<EventCode> choices) {
    for (const EventCode code : choices)
        if (identity.has(type, code))
            return static_cast<int>(std::ranges::count_if(
                identity.codes, [&](const auto& other) { return other.first == type && other.second < code; }));
    return std::nullopt;
}

/// Left x and y, then right x and y.
std::array<std::optional<int>, 4> stick_axes(const Identity& identity) {
    return {index_in(identity, EV_ABS, {ABS_X}), index_in(identity, EV_ABS, {ABS_Y}),
            index_in(identity, EV_ABS, {ABS_RX, ABS_RZ}), index_in(identity, EV_ABS, {ABS_RY, ABS_THROTTLE})};
}

unsigned sdl_name_crc(std::string_view name) {
    unsigned crc = 0;
    for (const char c : name) {
        crc ^= static_cast<unsigned char>(c);
        for (int bit = 0; bit < 8; ++bit)
            crc = (crc & 1U) != 0 ? crc >> 1U ^ 0xA001U : crc >> 1U;
    }
    return crc;
}

/// Neither format can escape the characters that end its fields.
std::string without(std::string text, std::string_view characters) {
    std::ranges::replace_if(
        text, [&](char c) { return characters.find(c) != std::string_view::npos; }, '_');
    return text;
}

} // namespace

std::string sdl_mapping(const GameProfile& profile) {
    const Identity& identity = profile.identity;
    const unsigned crc = profile.by_name ? sdl_name_crc(identity.name) : 0;
    std::string line;
    for (const unsigned word :
         {unsigned{BUS_VIRTUAL}, crc, unsigned{vendor_id}, 0U, unsigned{identity.product_id()}, 0U, 1U, 0U})
        line += fmt::format("{:02x}{:02x}", word & 0xFFU, word >> 8U);
    // SDL looks for its "platform:" and "hint:" fields anywhere in the line.
    line += "," + without(identity.name, ",:") + ",";

    for (const ButtonNames& names : button_names)
        if (const auto index = index_in(identity, EV_KEY, {names.gamepad_code, names.joystick_code}))
            line += fmt::format("{}:b{},", names.sdl, *index);
    constexpr std::array axis_names{"leftx", "lefty", "rightx", "righty"};
    for (std::size_t i = 0; i < axis_names.size(); ++i)
        if (const auto index = stick_axes(identity).at(i))
            line += fmt::format("{}:a{},", axis_names.at(i), *index);
    if (identity.has(EV_ABS, ABS_HAT0X))
        line += "dpup:h0.1,dpright:h0.2,dpdown:h0.4,dpleft:h0.8,";
    return line + "platform:Linux,\n";
}

std::string retroarch_profile(const GameProfile& profile) {
    const Identity& identity = profile.identity;
    std::string text;
    const auto set = [&](const std::string& key, const std::string& value) {
        text += fmt::format("input_{} = \"{}\"\n", key, value);
    };
    set("driver", "udev");
    set("device", without(identity.name, "\""));
    set("vendor_id", std::to_string(vendor_id));
    set("product_id", std::to_string(identity.product_id()));

    for (const ButtonNames& names : button_names)
        if (const auto index = index_in(identity, EV_KEY, {names.gamepad_code, names.joystick_code}))
            set(names.retroarch + std::string("_btn"), std::to_string(*index));
    // Most old games take only the D-pad, so a stick with no hat works that too.
    constexpr std::array way_axes{"-1", "+1", "-0", "+0"};
    for (std::size_t way = 0; way < direction::count; ++way)
        if (const std::string name = direction::names.at(way); identity.has(EV_ABS, ABS_HAT0X))
            set(name + "_btn", "h0" + name);
        else
            set(name + "_axis", way_axes.at(way));
    constexpr std::array axis_names{"l_x", "l_y", "r_x", "r_y"};
    for (std::size_t i = 0; i < axis_names.size(); ++i)
        if (const auto index = stick_axes(identity).at(i)) {
            set(fmt::format("{}_minus_axis", axis_names.at(i)), fmt::format("-{}", *index));
            set(fmt::format("{}_plus_axis", axis_names.at(i)), fmt::format("+{}", *index));
        }
    return text;
}

std::vector<GameProfile> fixed_layouts() {
    std::vector<GameProfile> profiles;
    const auto add = [&](Port port, const std::string& suffix) {
        port.name += suffix;
        const Identity identity = layout_of(port).identity;
        if (std::ranges::none_of(profiles,
                                 [&](const GameProfile& known) { return known.identity.codes == identity.codes; }))
            profiles.push_back({identity, false});
    };
    for (const bool every_signal : {false, true})
        for (const Stick& stick : catalog()) {
            Port port = make_port(*stick.model != '\0' ? stick.model : stick.type, stick);
            for (const Signal& signal : stick.signals)
                if (!signal.derived && (every_signal || signal.default_gpio))
                    port.wires.push_back({&signal, Gpio()});
            port.name += every_signal ? "-full" : "";
            add(port, "");
            port.hat = false;
            add(port, "-no-hat");
            if (!port.eight_way) {
                port.output = Output::gamepad;
                port.axes[axis::x2].code = right_stick[0];
                port.axes[axis::y2].code = right_stick[1];
                add(port, "-gamepad");
            }
        }
    return profiles;
}

} // namespace joybridge
