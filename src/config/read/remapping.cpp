#include "config/read/remapping.hpp"
#include "base/error.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <libevdev/libevdev.h>
#include <span>

namespace joybridge {
namespace {

constexpr int most_shots_a_second = 30;

std::optional<Error> why_it_cannot_change(std::size_t side, const Port& port) {
    const std::size_t slot = axis::of_direction(side);
    if (port.controller().has_relative_axes() && port.output.kind == OutputKind::mouse)
        return Error(fmt::format("as a mouse, this controller sends steps, and has no direction \"{}\"",
                                 direction::names.at(side)),
                     "Name a button, or choose another `output`.");
    if (port.has_axis(slot) && port.output.axes.at(slot).is_single_pedal() && !port.output.eight_way &&
        port.output.kind != OutputKind::keyboard)
        return Error(fmt::format("axis {} is a pedal, which has no direction \"{}\"", axis::names.at(slot),
                                 direction::names.at(side)),
                     "Name a button, or add digital = true.");
    return std::nullopt;
}

void refuse_direction_that_cannot_change(const Setting& where, std::size_t side, const Port& port) {
    if (const auto why = why_it_cannot_change(side, port))
        where.refuse(why->cause(), why->remedy());
}

Control control_at(const Setting& item, const Port& port) {
    const Control control = control_named(item, item.key, port);
    if (control.is_direction())
        refuse_direction_that_cannot_change(item, control.slot, port);
    return control;
}

/// The stick's own names come first, whether or not those buttons are wired.
std::optional<Control> target_of(const Setting& item, const Port& port) {
    const std::string name = normalize(item.text());
    if (name == "none")
        return std::nullopt;
    if (const auto side = direction_to_send(item, name, port))
        return Control{Control::Kind::direction, *side};

    const Signal* own = port.controller().find(name);
    const auto slot = own != nullptr && own->role == Role::button ? own->slot : pad_button_named(name);
    if (!slot) {
        Strings known{"none", "up", "down", "left", "right"};
        for (const Signal& signal : port.controller().signals)
            if (signal.role == Role::button)
                known.emplace_back(signal.name);
        for (const char* button : std::span(pad_button_names).first(start_slot + 2))
            if (std::ranges::count(known, button) == 0)
                known.emplace_back(button);
        item.refuse(fmt::format("a control cannot act as \"{}\"", item.value),
                    name.starts_with("key_") ? R"(To send a key, use output = "keyboard" and `keys`, or a chord.)"
                                             : suggest(name, known));
    }
    constexpr std::size_t mouse_buttons = 3;
    if ((port.output.kind == OutputKind::mouse || port.output.kind == OutputKind::pointer) &&
        *slot >= mouse_buttons && !port.has(Role::button, *slot))
        item.refuse(fmt::format("a mouse has no button \"{}\"", item.value),
                    R"(Its left, right and middle buttons are "a", "b" and "x".)");
    return Control{Control::Kind::button, *slot};
}

} // namespace

Strings control_names(const Port& port) {
    Strings names;
    for (std::size_t side = 0; side < direction::count; ++side)
        if (port.has_direction(side))
            names.emplace_back(direction::names.at(side));
    for (const Signal* button : port.buttons())
        names.emplace_back(button->name);
    return names;
}

Strings remappable_controls(const Port& port) {
    Strings names = control_names(port);
    for (std::size_t side = 0; side < direction::count; ++side)
        if (why_it_cannot_change(side, port))
            std::erase(names, direction::names.at(side));
    return names;
}

Control control_named(const Setting& where, const std::string& name, const Port& port, const std::string& hint) {
    const Strings known = control_names(port);
    if (const Signal* signal = port.controller().find(normalize(name));
        std::ranges::count(known, normalize(name)) == 0)
        where.refuse(fmt::format(R"(port "{}" has no control "{}")", port.name, trim(name)),
                     (signal != nullptr && signal->is_switch()
                          ? "That control has no wire. Give it a GPIO in `pins` first. " + suggest("", known)
                          : suggest(normalize(name), known)) +
                         hint);
    if (const auto* side = std::ranges::find(direction::names, normalize(name)); side != direction::names.end())
        return {Control::Kind::direction, static_cast<std::size_t>(side - direction::names.begin())};
    return {Control::Kind::button, port.controller().find(normalize(name))->slot};
}

std::optional<std::size_t> direction_to_send(const Setting& where, const std::string& name, const Port& port) {
    for (std::size_t side = 0; side < direction::count; ++side)
        if (name == direction::names.at(side)) {
            refuse_direction_that_cannot_change(where, side, port);
            return side;
        }
    return std::nullopt;
}

std::optional<std::size_t> pad_button_named(const std::string& name) {
    const int code = libevdev_event_code_from_name(EV_KEY, upper(name).c_str());
    for (std::size_t slot = 0; slot < max_buttons; ++slot)
        if (name == pad_button_names.at(slot) || code == gamepad_buttons.at(slot) ||
            code == joystick_buttons.at(slot))
            return slot;
    return std::nullopt;
}

void read_remap(const Setting& setting, PortParseState& state) {
    Port& port = state.port;
    for (const Setting& item : setting.table())
        port.output.remap[control_at(item, port)] = target_of(item, port);
}

void read_autofire(const Setting& setting, PortParseState& state) {
    for (const Setting& item : setting.table())
        state.port.output.autofire[control_at(item, state.port)] = item.whole_number(1, most_shots_a_second);
}

void read_four_way(const Setting& setting, PortParseState& state) { state.port.output.four_way = setting.flag(); }

} // namespace joybridge
