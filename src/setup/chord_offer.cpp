#include "setup/chord_offer.hpp"

#include "base/system.hpp"
#include "config/edit/section.hpp"
#include "setup/game_files.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {

ChordOffer chords_for(const Port& port) {
    const std::vector<const Signal*> buttons = port.buttons();
    const auto in_slot = [&](std::size_t slot) { return std::ranges::find(buttons, slot, &Signal::slot); };
    const bool has_directions =
        port.has_axis(axis::y)
            ? port.output.axes[axis::y].sprung && port.output.axes[axis::y].pedal == Pedal::none
            : port.has(Role::direction, direction::up) && port.has(Role::direction, direction::down);
    ChordOffer offer;
    if (port.controller().roams())
        return offer;
    const auto add = [&](const Strings& controls, const char* send, const char* purpose, Duration hold) {
        offer.lines += chord_line(controls, send, hold);
        offer.description += fmt::format("Hold {} for {} s to {}. ", join(controls, " and "), hold / 1s, purpose);
    };
    const bool has_buttons = port.output.kind == OutputKind::joystick || port.output.kind == OutputKind::gamepad;
    const char* start = has_buttons ? "start" : "KEY_ENTER";
    // A system with a menu ends a game when its controller's hotkey and Start are down together. On RetroPie that
    // is true only of RetroArch, which stops taking Esc once a keyboard has been through the menu's wizard.
    const bool by_hotkey = has_buttons && installed_frontends().menu;
    const bool needs_esc = !by_hotkey || this_system().kind == OperatingSystem::Kind::general;
    const char* escape = !by_hotkey ? "KEY_ESC" : needs_esc ? "hotkey+start+KEY_ESC" : "hotkey+start";
    const char* leave = by_hotkey ? "leave a game" : "send Esc, which leaves most games";

    // A menu takes fire for "yes" at once, so the chord for going back must do without it.
    if (by_hotkey && has_directions && buttons.size() == 1)
        add({"up", "left"}, "b", "go back in the menu", 2s);
    if (in_slot(start_slot) != buttons.end() && in_slot(start_slot - 1) != buttons.end()) {
        // Select is the hotkey already.
        if (needs_esc)
            add({(*in_slot(start_slot - 1))->name, (*in_slot(start_slot))->name}, "KEY_ESC", leave, 1s);
    } else if (in_slot(start_slot) != buttons.end()) {
        add({(*in_slot(start_slot))->name}, escape, leave, 3s);
    } else if (has_directions && !buttons.empty()) {
        add({buttons[0]->name, "up"}, start, "press Start", 2s);
        add({buttons[0]->name, "down"}, escape, leave, 3s);
    } else if (buttons.size() > 1) {
        add({buttons[0]->name, buttons[1]->name}, start, "press Start", 1s);
        add({buttons[1]->name}, escape, leave, 5s);
    } else if (!buttons.empty()) {
        add({buttons[0]->name}, start, "press Start", 3s);
    }
    return offer;
}

} // namespace joybridge
