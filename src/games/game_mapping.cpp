#include "games/game_mapping.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

// By slot. SDL's names are those that it gives by itself. RetroArch names buttons by their place on a SNES pad.
constexpr std::array sdl_buttons{"a",         "b",     "x",     "y",           "leftshoulder", "rightshoulder",
                                 "back",      "start", "guide", "lefttrigger", "righttrigger", "leftstick",
                                 "rightstick"};
constexpr std::array retroarch_buttons{"b",     "a",           "x",  "y",  "l",  "r", "select",
                                       "start", "menu_toggle", "l2", "r2", "l3", "r3"};

/// SDL takes BTN_NORTH for the left button and BTN_WEST for the top one, as an Xbox pad sends them. A code that the
/// owner has chosen is understood in that way. Left to itself, a pad sends the code that the kernel names for its
/// place.
bool is_chosen(const DeviceIdentity& identity, std::size_t slot) {
    return std::ranges::any_of(identity.chosen_buttons,
                               [&](const auto& chosen) { return chosen.second == gamepad_buttons.at(slot); });
}

std::size_t left_for_top(std::size_t slot) { return slot == 2 || slot == 3 ? 5 - slot : slot; }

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

/// Its buttons and triggers mean the same whichever controller is behind it, and a profile may use any of them.
GameMapping full_gamepad(GameMapping mapping) {
    DeviceIdentity& identity = mapping.identity;
    // Every port of this kind is the same to a game, so they share their files.
    if (identity.is_xbox360)
        identity.phys = "joybridge-xbox360";
    mapping.naming = ButtonNaming::as_on_xbox;
    mapping.brake = {left_trigger};
    mapping.accelerator = {right_trigger};
    for (const auto& [type, code] : identity.codes)
        if (type == EV_KEY)
            mapping.buttons_in_use.insert(code);
    return mapping;
}

} // namespace

std::optional<int> index_in(const DeviceIdentity& identity, EventCode type,
                            std::initializer_list<EventCode> choices) {
    for (const EventCode code : choices)
        if (identity.has(type, code))
            return static_cast<int>(std::ranges::count_if(
                identity.codes, [&](const auto& other) { return other.first == type && other.second < code; }));
    return std::nullopt;
}

std::optional<int> button_index(const DeviceIdentity& identity, std::size_t slot) {
    return index_in(identity, EV_KEY,
                    {(identity.has(EV_KEY, BTN_SOUTH) ? gamepad_buttons : joystick_buttons).at(slot)});
}

std::array<std::optional<int>, 4> stick_axes(const GameMapping& mapping) {
    const auto first_of = [&](std::initializer_list<EventCode> codes) -> std::optional<int> {
        for (const EventCode code : codes)
            if (mapping.identity.has(EV_ABS, code) && !mapping.pedals.contains(code))
                return index_in(mapping.identity, EV_ABS, {code});
        return std::nullopt;
    };
    return {first_of({ABS_X}), first_of({ABS_Y}), first_of({ABS_RX, ABS_RZ}), first_of({ABS_RY, ABS_THROTTLE})};
}

std::size_t place_of_button(const GameMapping& mapping, std::size_t slot) {
    return mapping.naming == ButtonNaming::as_on_xbox || is_chosen(mapping.identity, slot) ? left_for_top(slot)
                                                                                           : slot;
}

std::string sdl_guid(const DeviceIdentity& identity, bool with_name) {
    const DeviceIds ids = identity.ids();
    std::string guid;
    for (const unsigned word : {unsigned{ids.bus}, with_name ? sdl_name_crc(identity.name) : 0,
                                unsigned{ids.vendor}, 0U, unsigned{ids.product}, 0U, unsigned{ids.version}, 0U})
        guid += fmt::format("{:02x}{:02x}", word & 0xFFU, word >> 8U);
    return guid;
}

std::string sdl_mapping(const GameMapping& mapping) {
    const DeviceIdentity& identity = mapping.identity;
    std::string line = sdl_guid(identity, mapping.by_name);

    // SDL looks for its "platform:" and "hint:" fields anywhere in the line.
    line += "," + without(identity.name, ",:") + ",";

    for (std::size_t slot = 0; slot < sdl_buttons.size(); ++slot)
        if (const auto index = button_index(identity, slot)) {
            const bool exchanged = mapping.naming == ButtonNaming::by_place && !is_chosen(identity, slot);
            line += fmt::format("{}:b{},", sdl_buttons.at(exchanged ? left_for_top(slot) : slot), *index);
        }
    for (const auto& [name, trigger] :
         {std::pair{"lefttrigger", mapping.brake}, {"righttrigger", mapping.accelerator}})
        if (trigger)
            line += fmt::format("{}:{}a{},", name,
                                trigger->half < 0   ? "-"
                                : trigger->half > 0 ? "+"
                                                    : "",
                                index_in(identity, EV_ABS, {trigger->code}).value_or(0));
    constexpr std::array axis_names{"leftx", "lefty", "rightx", "righty"};
    for (std::size_t i = 0; i < axis_names.size(); ++i)
        if (const auto index = stick_axes(mapping).at(i))
            line += fmt::format("{}:a{},", axis_names.at(i), *index);
    if (identity.has(EV_ABS, ABS_HAT0X))
        line += "dpup:h0.1,dpright:h0.2,dpdown:h0.4,dpleft:h0.8,";
    return line + "platform:Linux,\n";
}

std::string sdl_mappings(const GameMappings& mappings) {
    std::string named;
    std::string nameless;
    std::set<std::string> guids;
    for (GameMapping mapping : mappings) {
        // These programs know the real pad, and our line would take the place of theirs.
        if (mapping.identity.is_xbox360)
            continue;
        if (mapping.by_name)
            named += sdl_mapping(mapping);
        mapping.by_name = false;
        if (guids.insert(sdl_guid(mapping.identity, false)).second)
            nameless += sdl_mapping(mapping);
    }
    return named + nameless;
}

std::string retroarch_autoconfig(const GameMapping& mapping) {
    const DeviceIdentity& identity = mapping.identity;
    std::string text;
    const auto set = [&](const std::string& key, const std::string& value) {
        text += fmt::format("input_{} = \"{}\"\n", key, value);
    };
    set("driver", "udev");
    set("device", without(identity.name, "\""));
    set("vendor_id", std::to_string(identity.ids().vendor));
    set("product_id", std::to_string(identity.ids().product));

    auto names = retroarch_buttons;
    if (mapping.naming == ButtonNaming::paddles)
        std::swap(names[0], names[1]);
    for (std::size_t slot = 0; slot < names.size(); ++slot)
        if (const auto index = button_index(identity, slot))
            set(names.at(place_of_button(mapping, slot)) + std::string("_btn"), std::to_string(*index));
    for (const auto& [name, trigger] : {std::pair{"l2_axis", mapping.brake}, {"r2_axis", mapping.accelerator}})
        if (trigger)
            set(name, fmt::format("{}{}", trigger->half < 0 ? '-' : '+',
                                  index_in(identity, EV_ABS, {trigger->code}).value_or(0)));
    // Most old games take only the D-pad, so a stick with no hat works that too.
    constexpr std::array direction_axes{"-1", "+1", "-0", "+0"};
    for (std::size_t side = 0; side < direction::count; ++side) {
        const EventCode code = side <= direction::down ? ABS_Y : ABS_X;
        if (const std::string name = direction::names.at(side); mapping.has_a_hat)
            set(name + "_btn", "h0" + name);
        else if (!mapping.unsprung.contains(code) && !mapping.pedals.contains(code))
            set(name + "_axis", direction_axes.at(side));
    }
    auto axes = stick_axes(mapping);
    // RetroArch's menu also scrolls with the left stick's y, so the second paddle goes on the right stick.
    if (mapping.naming == ButtonNaming::paddles && !axes[2])
        std::swap(axes[1], axes[2]);
    else if (mapping.naming == ButtonNaming::paddles)
        axes[1].reset();
    constexpr std::array axis_names{"l_x", "l_y", "r_x", "r_y"};
    for (std::size_t i = 0; i < axis_names.size(); ++i)
        if (const auto index = axes.at(i)) {
            set(fmt::format("{}_minus_axis", axis_names.at(i)), fmt::format("-{}", *index));
            set(fmt::format("{}_plus_axis", axis_names.at(i)), fmt::format("+{}", *index));
        }
    return text;
}

std::string GameMapping::file_suffix() const {
    return is_of_a_profile ? fmt::format(".{:04x}", identity.ids().product) : "";
}

GameMapping mapping_of(const Port& port) {
    const DeviceLayout layout = layout_of(port);
    if (layout.identity.is_xbox360)
        return full_gamepad({.identity = layout.identity, .has_a_hat = true});
    GameMapping mapping{layout.identity, port.controller().naming};
    for (const Binding& binding : layout.bindings) {
        if (binding.source == Binding::Source::lower_half)
            mapping.accelerator = {binding.code};
        if (binding.source == Binding::Source::upper_half)
            mapping.brake = {binding.code};
        if (binding.source != Binding::Source::axis)
            continue;
        const AxisOptions& options = port.output.axes.at(binding.slot);
        const bool shared = options.pedal == Pedal::both;
        if (options.pedal == Pedal::accelerator || shared)
            mapping.accelerator = {binding.code, shared ? -1 : 0};
        if (options.pedal == Pedal::brake || shared)
            mapping.brake = {binding.code, shared ? 1 : 0};
        if (options.pedal != Pedal::none)
            mapping.pedals.insert(binding.code);
        if (!options.sprung)
            mapping.unsprung.insert(binding.code);
    }
    for (const Binding& binding : layout.bindings)
        if (binding.type == EV_KEY)
            mapping.buttons_in_use.insert(binding.code);
    mapping.hat_is_the_stick = std::ranges::count(layout.bindings, Binding::Source::lean, &Binding::source) > 2;
    mapping.has_a_hat = std::ranges::any_of(
        layout.bindings, [](const Binding& binding) { return binding.type == EV_ABS && is_hat(binding.code); });
    mapping.pedals.insert(layout.identity.pedals.begin(), layout.identity.pedals.end());
    return port.output.is_a_full_gamepad() ? full_gamepad(mapping) : mapping;
}

std::map<std::size_t, EventCode> buttons_by_place(const Port& port) {
    std::map<std::size_t, EventCode> codes;
    const bool is_gamepad =
        !port.output.keep_device && (port.output.kind == OutputKind::gamepad ||
                                     (port.output.kind == OutputKind::joystick && port.output.eight_way));
    for (const std::size_t slot : {2U, 3U})
        if (is_gamepad && port.controller().naming == ButtonNaming::by_place && port.has(Role::button, slot))
            codes[slot] = gamepad_buttons.at(left_for_top(slot));
    return codes;
}

} // namespace joybridge
