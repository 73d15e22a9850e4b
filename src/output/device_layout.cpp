#include "output/device_layout.hpp"

#include <algorithm>
#include <libevdev/libevdev.h>
#include <linux/input.h>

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

/// The code of each button's slot. On a full gamepad, the same code means the same place on every controller.
std::vector<EventCode> usual_button_codes(const Port& port) {
    const OutputSettings& output = port.output;
    if (!output.is_a_controller())
        return {BTN_LEFT, BTN_RIGHT, BTN_MIDDLE};
    if (output.kind == OutputKind::joystick && (!output.eight_way || output.keep_device))
        return {joystick_buttons.begin(), joystick_buttons.end()};
    std::vector codes(gamepad_buttons.begin(), gamepad_buttons.end());
    if (output.is_a_full_gamepad() && port.controller().naming == ButtonNaming::by_place)
        std::swap(codes[2], codes[3]);
    if (output.is_a_full_gamepad() && port.controller().naming == ButtonNaming::paddles)
        std::swap(codes[0], codes[1]);
    if (output.kind == OutputKind::xbox360)
        codes.erase(std::ranges::find(codes, BTN_C), codes.end());
    return codes;
}

void bind_button(DeviceLayout& layout, const Port& port, EventCode code, Source source, std::size_t slot) {
    if (port.output.is_a_full_gamepad() && (code == BTN_TL2 || code == BTN_TR2))
        bind(layout, EV_ABS, code == BTN_TL2 ? left_trigger : right_trigger, source, slot);
    else
        bind(layout, EV_KEY, code, source, slot);
}

void bind_buttons(DeviceLayout& layout, const Port& port) {
    const std::vector<EventCode> codes = usual_button_codes(port);
    for (const auto& [slot, name] : port.sent_buttons())
        if (const auto chosen = port.output.button_codes.find(slot); chosen != port.output.button_codes.end())
            bind_button(layout, port, chosen->second, Source::button, slot);
        else if (slot < codes.size())
            bind_button(layout, port, codes[slot], Source::button, slot);
    for (std::size_t place = 0; place < port.output.chords.size(); ++place)
        if (const Chord& chord = port.output.chords[place]; chord.sends_a_button() && chord.button < codes.size())
            bind_button(layout, port, codes[chord.button], Source::chord, place);
    layout.identity.chosen_buttons = port.output.button_codes;
}

void bind_axis(DeviceLayout& layout, const Port& port, std::size_t slot) {
    const AxisOptions& options = port.output.axes.at(slot);
    if (options.pedal == Pedal::both && port.output.kind != OutputKind::joystick) {
        bind(layout, EV_ABS, right_trigger, Source::lower_half, slot);
        bind(layout, EV_ABS, left_trigger, Source::upper_half, slot);
        layout.identity.pedals.insert({left_trigger, right_trigger});
        return;
    }
    const bool is_on_a_stick =
        port.output.is_a_full_gamepad() && options.code != left_trigger && options.code != right_trigger;
    bind(layout, EV_ABS, options.code,
         options.is_single_pedal() && is_on_a_stick ? Source::pedal_on_stick : Source::axis, slot);
    if (options.is_single_pedal())
        layout.identity.pedals.insert(options.code);
}

void bind_axes_and_hats(DeviceLayout& layout, const Port& port) {
    const bool is_xbox360 = port.output.kind == OutputKind::xbox360;
    const bool works_the_hat = port.output.eight_way && port.output.hat && port.controller().hats == 0;
    for (std::size_t slot = 0; slot < axis::count; ++slot)
        if (port.output.eight_way && slot <= axis::y) {
            // Programs that know an Xbox pad take both its stick and its hat, so one push would move a menu twice.
            if (!is_xbox360 || !works_the_hat)
                bind(layout, EV_ABS, port.output.axes.at(slot).code, Source::lean, slot);
        } else if (port.has_axis(slot) || port.is_steered(slot)) {
            bind_axis(layout, port, slot);
        }
    const std::size_t hats = works_the_hat ? 1 : std::min<std::size_t>(port.controller().hats, is_xbox360 ? 1 : 2);
    for (std::size_t i = 0; i < 2 * hats; ++i)
        bind(layout, EV_ABS, static_cast<EventCode>(ABS_HAT0X + i), works_the_hat ? Source::lean : Source::hat, i);
}

/// Gives the device all that any controller could need, and nothing that depends on this one.
void fill_up(DeviceLayout& layout, const Port& port) {
    DeviceIdentity& identity = layout.identity;
    for (const EventCode code : usual_button_codes(port))
        if (code != BTN_TL2 && code != BTN_TR2)
            identity.codes.emplace(EV_KEY, code);
    declare(layout, EV_ABS, {ABS_X, ABS_Y, ABS_RZ, ABS_HAT0X, ABS_HAT0Y});
    identity.chosen_buttons.clear();
    identity.pedals.clear();
    if (port.output.is_a_full_gamepad()) {
        declare(layout, EV_ABS, {ABS_Z, ABS_RX, ABS_RY});
        identity.pedals = {left_trigger, right_trigger};
    } else {
        declare(layout, EV_ABS, {ABS_THROTTLE});
    }
    identity.is_xbox360 = port.output.kind == OutputKind::xbox360;
    if (identity.is_xbox360)
        identity.name = "Microsoft X-Box 360 pad";
    else
        declare(layout, EV_ABS, {ABS_HAT1X, ABS_HAT1Y});
}

void lay_out_joystick(DeviceLayout& layout, const Port& port) {
    bind_axes_and_hats(layout, port);
    bind_buttons(layout, port);
    if (port.output.keep_device || port.output.kind == OutputKind::xbox360) {
        fill_up(layout, port);
        return;
    }
    // With less than this udev does not call it a joystick.
    const std::vector<EventCode> codes = usual_button_codes(port);
    declare(layout, EV_ABS, {ABS_X, ABS_Y});
    declare(layout, EV_KEY, {codes[0], codes[1]});
    // SDL maps a right stick only as a pair. Where there is none, its newer versions take the triggers for one.
    const DeviceIdentity& identity = layout.identity;
    if (codes[0] == BTN_SOUTH &&
        (identity.has(EV_ABS, ABS_RX) || identity.has(EV_ABS, ABS_RY) || !identity.pedals.empty()))
        declare(layout, EV_ABS, {ABS_RX, ABS_RY});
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
                DeviceIdentity{"joybridge " + port.name + " keys", layout.identity.phys + "-keys"}));
        if (key) {
            layout.bindings.push_back({EV_KEY, *key, Source::chord, chord});
            (layout.keys ? *layout.keys : layout.identity).codes.emplace(EV_KEY, *key);
        }
    }
}

void lay_out_keyboard(DeviceLayout& layout, const Port& port) {
    make_keyboard(layout.identity);
    layout.identity.repeats_keys = true;
    for (EventCode key = KEY_ESC; key <= KEY_DELETE && port.output.keep_device; ++key)
        layout.identity.codes.emplace(EV_KEY, key);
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
        if (!port.controller().has_relative_axes() || type != EV_REL)
            bind(layout, type, code_of(slot), source, slot);
        else if (port.has_axis(slot))
            bind(layout, type, code_of(slot), Source::turn, slot);
    bind_buttons(layout, port);
    // The kernel's joydev takes an absolute pointer for a joystick, unless it has exactly these three buttons.
    declare(layout, EV_KEY, {BTN_LEFT, BTN_RIGHT, BTN_MIDDLE});
    declare(layout, type, {ABS_X, ABS_Y});
}

} // namespace

AxisRange DeviceIdentity::range_of(EventCode axis) const {
    if (is_hat(axis))
        return {-1, 1};
    if (is_xbox360)
        return pedals.contains(axis) ? AxisRange{0, 255} : AxisRange{-full_scale - 1, full_scale};
    return {-full_scale, full_scale};
}

DeviceIds DeviceIdentity::ids() const {
    if (is_xbox360)
        return {BUS_USB, 0x045E, 0x028E, 0x0114};
    std::uint32_t hash = 2166136261U; // FNV-1a
    const auto add = [&](std::size_t first, std::size_t second) {
        for (const std::size_t part : {first, second})
            hash = (hash ^ static_cast<std::uint32_t>(part)) * 16777619U;
    };
    for (const auto& [type, code] : codes)
        add(type, code);
    // A game finds its profile by this id, and the same codes need another profile if they mean other things.
    for (const EventCode code : pedals)
        add(EV_ABS, code);
    for (const auto& [slot, code] : chosen_buttons)
        add(slot, code);
    // The vendor is "JB". On a virtual bus, that is no USB vendor's id.
    return {BUS_VIRTUAL, 0x4A42, static_cast<std::uint16_t>(hash % 0xFFFFU + 1), 1};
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
    return layout;
}

Strings buttons_left_out(const Port& port) {
    Strings names;
    for (const auto& [slot, name] : port.sent_buttons())
        if (port.output.kind == OutputKind::xbox360 && slot >= usual_button_codes(port).size() &&
            !port.output.button_codes.contains(slot) && !port.output.remap.contains({Control::Kind::button, slot}))
            names.push_back(name);
    return names;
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
