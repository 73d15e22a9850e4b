#include "setup/chord_offer.hpp"

#include "config/section.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {

ChordOffer chords_for(const Port& port) {
    const std::vector<const Signal*> buttons = port.buttons();
    const auto in_slot = [&](std::size_t slot) { return std::ranges::find(buttons, slot, &Signal::slot); };
    const bool has_directions =
        port.has_axis(axis::y)
            ? port.axes[axis::y].sprung && port.axes[axis::y].pedal == Pedal::none
            : port.has(Role::direction, direction::up) && port.has(Role::direction, direction::down);
    ChordOffer offer;
    if (port.stick->roams())
        return offer;
    const auto add = [&](const Names& controls, const char* send, const char* purpose, Duration hold) {
        offer.lines += chord_line(controls, send, hold);
        offer.description += fmt::format("Hold {} for {} s to {}. ", join(controls, " and "), hold / 1s, purpose);
    };
    const bool has_buttons = port.output == Output::joystick || port.output == Output::gamepad;
    const char* start = has_buttons ? "start" : "KEY_ENTER";
    constexpr const char* leave = "send Esc, which leaves most games";
    if (in_slot(start_slot) != buttons.end() && in_slot(start_slot - 1) != buttons.end()) {
        add({(*in_slot(start_slot - 1))->name, (*in_slot(start_slot))->name}, "KEY_ESC", leave, 1s);
    } else if (in_slot(start_slot) != buttons.end()) {
        add({(*in_slot(start_slot))->name}, "KEY_ESC", leave, 3s);
    } else if (has_directions && !buttons.empty()) {
        add({buttons[0]->name, "up"}, start, "press Start", 2s);
        add({buttons[0]->name, "down"}, "KEY_ESC", leave, 3s);
    } else if (buttons.size() > 1) {
        add({buttons[0]->name, buttons[1]->name}, start, "press Start", 1s);
        add({buttons[1]->name}, "KEY_ESC", leave, 5s);
    } else if (!buttons.empty()) {
        add({buttons[0]->name}, start, "press Start", 3s);
    }
    return offer;
}

} // namespace joybridge
