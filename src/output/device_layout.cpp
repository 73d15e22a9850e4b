#include "output/device_layout.hpp"

#include <libevdev/libevdev.h>

namespace joybridge {
namespace {

using Source = Binding::Source;

void bind(DeviceLayout& layout, EventCode type, EventCode code, Source source, std::size_t slot) {
    layout.bindings.push_back({type, code, source, slot});
    layout.identity.codes.emplace(type, code);
}

void declare(DeviceLayout& layout, EventCode type, std::initializer_list<EventCode> codes) {
    for (const EventCode code : codes)
        layout.identity.codes.emplace(type, code);
}

void bind_buttons(DeviceLayout& layout, const Port& port, std::span<const EventCode> codes) {
    for (const auto& [slot, name] : port.sent_buttons())
        if (const auto chosen = port.output.button_codes.find(slot); chosen != port.output.button_codes.end())
            bind(layout, EV_KEY, chosen->second, Source::button, slot);
        else if (slot < codes.size())
            bind(layout, EV_KEY, codes[slot], Source::button, slot);
    layout.identity.chosen_buttons = port.output.button_codes;
}

void bind_axis(DeviceLayout& layout, const Port& port, std::size_t slot) {
    const AxisOptions& options = port.output.axes.at(slot);
    if (options.pedal == Pedal::both && port.output.kind == OutputKind::gamepad) {
        bind(layout, EV_ABS, right_trigger, Source::lower_half, slot);
        bind(layout, EV_ABS, left_trigger, Source::upper_half, slot);
        layout.identity.pedals.insert({left_trigger, right_trigger});
        return;
    }
    bind(layout, EV_ABS, options.code, Source::axis, slot);
    if (options.is_single_pedal())
        layout.identity.pedals.insert(options.code);
}

void lay_out_joystick(DeviceLayout& layout, const Port& port) {
    for (std::size_t slot = 0; slot < axis::count; ++slot)
        if (port.output.eight_way && slot <= axis::y)
            bind(layout, EV_ABS, port.output.axes.at(slot).code, Source::lean, slot);
        else if (port.has_axis(slot) || port.is_steered(slot))
            bind_axis(layout, port, slot);
    const bool mirrored = port.output.eight_way && port.output.hat && port.controller().hats == 0;
    for (std::size_t i = 0; i < (mirrored ? 2 : 2 * port.controller().hats); ++i)
        bind(layout, EV_ABS, static_cast<EventCode>(ABS_HAT0X + i), mirrored ? Source::lean : Source::hat, i);

    const bool gamepad = port.output.eight_way || port.output.kind == OutputKind::gamepad;
    const auto& codes = gamepad ? gamepad_buttons : joystick_buttons;
    bind_buttons(layout, port, codes);
    for (std::size_t chord = 0; chord < port.output.chords.size(); ++chord)
        if (!port.output.chords[chord].key && !port.output.chords[chord].direction)
            bind(layout, EV_KEY, codes.at(port.output.chords[chord].button), Source::chord, chord);

    // With less than this udev does not call it a joystick.
    declare(layout, EV_ABS, {ABS_X, ABS_Y});
    declare(layout, EV_KEY, {codes[0], codes[1]});
    // SDL maps a right stick only as a pair. Where there is none, its newer versions take the triggers for one.
    const DeviceIdentity& identity = layout.identity;
    if (gamepad && (identity.has(EV_ABS, ABS_RX) || identity.has(EV_ABS, ABS_RY) || !identity.pedals.empty()))
        declare(layout, EV_ABS, {ABS_RX, ABS_RY});
}

/// A code still counts if the device would have it without that button.
void leave_added_buttons_out_of_id(DeviceLayout& layout, const Port& port) {
    for (const Signal* button : port.buttons()) {
        const std::optional target = Control{Control::Kind::button, button->slot};
        const EventCode code = gamepad_buttons.at(button->slot);
        if (!button->counts_for_the_id && std::ranges::count(layout.bindings, code, &Binding::code) == 1 &&
            std::ranges::none_of(port.output.remap, [&](const auto& route) { return route.second == target; }))
            layout.identity.uncounted_buttons.insert(code);
    }
}

/// udev, and so SDL, knows a keyboard by its main block.
void make_keyboard(DeviceIdentity& identity) {
    identity.kind = DeviceIdentity::Kind::keyboard;
    for (EventCode key = KEY_ESC; key <= KEY_SPACE; ++key)
        identity.codes.emplace(EV_KEY, key);
}

void bind_chord_keys(DeviceLayout& layout, const Port& port) {
    for (std::size_t chord = 0; chord < port.output.chords.size(); ++chord) {
        const auto key = port.output.chords[chord].key;
        if (key && !layout.keys && port.output.kind != OutputKind::keyboard)
            make_keyboard(layout.keys.emplace(
                DeviceIdentity{layout.identity.name + " keys", layout.identity.phys + "-keys"}));
        if (key) {
            layout.bindings.push_back({EV_KEY, *key, Source::chord, chord});
            (layout.keys ? *layout.keys : layout.identity).codes.emplace(EV_KEY, *key);
        }
    }
}

void lay_out_keyboard(DeviceLayout& layout, const Port& port) {
    make_keyboard(layout.identity);
    layout.identity.repeats_keys = true;
    for (std::size_t slot = 0; slot < direction::count; ++slot)
        bind(layout, EV_KEY, port.output.keys.at(direction::names.at(slot)), Source::direction, slot);
    for (const auto& [slot, name] : port.sent_buttons())
        bind(layout, EV_KEY, port.output.keys.at(name), Source::button, slot);
}

void lay_out_pointer(DeviceLayout& layout, const Port& port) {
    layout.identity.kind = DeviceIdentity::Kind::mouse;
    const EventCode type = port.output.kind == OutputKind::mouse ? EV_REL : EV_ABS;
    const Source source = port.output.eight_way ? Source::lean : Source::axis;
    static_assert(REL_X == ABS_X && REL_Y == ABS_Y);
    const auto code_of = [&](std::size_t slot) -> EventCode {
        return port.output.axes.at(slot).code == ABS_Y ? ABS_Y : ABS_X;
    };
    for (const std::size_t slot : {axis::x, axis::y})
        if (!port.controller().is_endless() || type != EV_REL)
            bind(layout, type, code_of(slot), source, slot);
        else if (port.has_axis(slot))
            bind(layout, type, code_of(slot), Source::turn, slot);
    // The kernel's joydev takes an absolute pointer for a joystick, unless it has exactly these three buttons.
    bind_buttons(layout, port, std::array<EventCode, 3>{BTN_LEFT, BTN_RIGHT, BTN_MIDDLE});
    declare(layout, EV_KEY, {BTN_LEFT, BTN_RIGHT, BTN_MIDDLE});
    declare(layout, type, {ABS_X, ABS_Y});
}

} // namespace

std::uint16_t DeviceIdentity::product_id() const {
    std::uint32_t hash = 2166136261U; // FNV-1a
    const auto add = [&](std::size_t first, std::size_t second) {
        for (const std::size_t part : {first, second})
            hash = (hash ^ static_cast<std::uint32_t>(part)) * 16777619U;
    };
    for (const auto& [type, code] : codes)
        if (type != EV_KEY || !uncounted_buttons.contains(code))
            add(type, code);
    // A game finds its profile by this id, and the same codes need another profile if they mean other things.
    for (const EventCode code : pedals)
        add(EV_ABS, code);
    for (const auto& [slot, code] : chosen_buttons)
        add(slot, code);
    return static_cast<std::uint16_t>(hash % 0xFFFFU + 1);
}

DeviceLayout layout_of(const Port& port) {
    DeviceLayout layout{.identity = {.name = "joybridge " + port.name, .phys = "joybridge-" + slug(port.name)}};
    if (port.output.kind == OutputKind::keyboard)
        lay_out_keyboard(layout, port);
    else if (port.output.kind == OutputKind::pointer || port.output.kind == OutputKind::mouse)
        lay_out_pointer(layout, port);
    else
        lay_out_joystick(layout, port);
    bind_chord_keys(layout, port);
    leave_added_buttons_out_of_id(layout, port);
    return layout;
}

bool is_hat(EventCode code) { return code >= ABS_HAT0X && code <= ABS_HAT3Y; }

std::string name_of(EventCode type, EventCode code) {
    const char* name = libevdev_event_code_get_name(type, code);
    return name != nullptr ? name : std::to_string(code);
}

std::string describe(std::span<const Event> events) {
    Strings parts;
    for (const Event& event : events)
        parts.push_back(name_of(event.type, event.code) + "=" + std::to_string(event.value));
    return join(parts, " ");
}

} // namespace joybridge
