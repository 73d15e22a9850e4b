// Pin tables of the mice and trackballs. Each axis has two lines, whose edges are counted.
#include "catalog/tables.hpp"
#include "drivers/quadrature/quadrature_driver.hpp"

namespace joybridge::tables {
namespace {

/// `names` and `pins` are the two lines of x, and then those of y. Every mouse has each plug pin on the same GPIO,
/// so that one socket serves them all.
ControllerType mouse(PlayerNumber player, const std::array<const char*, 4>& names,
                     const std::array<PlugPin, 4>& pins) {
    const Signals usual = atari_switches(player);
    Signals signals{derived_axis(axis::x), derived_axis(axis::y)};
    for (std::size_t slot = 0; slot < pins.size(); ++slot)
        signals.push_back({names.at(slot), Role::phase, slot, pins.at(slot),
                           usual.at(static_cast<std::size_t>(pins.at(slot).number - 1)).default_gpio});
    signals.push_back(button("button1", 0, 6_pin, usual.back().default_gpio));
    return {.driver = driver_with<QuadratureDriver>({}),
            .signals = signals,
            .ground = {8_pin},
            .power = {7_pin},
            .supply = Supply::v5,
            .sprung = false};
}

/// In a move to the right or towards the player, the "a" line changes before the "b" line.
constexpr std::array quadrature_names{"xa", "xb", "ya", "yb"};

ControllerType amiga_mouse(PlayerNumber player) {
    ControllerType controller = mouse(player, quadrature_names, {2_pin, 4_pin, 1_pin, 3_pin});
    controller.type = "amiga-mouse";
    controller.title = controller.label = "Amiga mouse";
    controller.signals.push_back(button("button2", 1, 9_pin, second_fire(player)));
    controller.signals.push_back(button("button3", 2, 5_pin, third_line(player)));
    controller.button_labels = {"the left button", "the right button", "the middle button"};
    return controller;
}

ControllerType st_mouse(PlayerNumber player) {
    ControllerType controller = mouse(player, quadrature_names, {2_pin, 1_pin, 4_pin, 3_pin});
    controller.type = "st-mouse";
    controller.title = controller.label = "Atari ST mouse";
    controller.signals.push_back(button("button2", 1, 9_pin, second_fire(player)));
    controller.button_labels = {"the left button", "the right button"};
    return controller;
}

/// A direction line is high in a move to the right or towards the player.
ControllerType atari_trakball(PlayerNumber player) {
    ControllerType controller =
        mouse(player, {"xmotion", "xdirection", "ymotion", "ydirection"}, {2_pin, 1_pin, 4_pin, 3_pin});
    controller.type = "atari-trakball";
    controller.title = "Atari CX22 Trak-Ball";
    controller.label = "Atari Trak-Ball";
    controller.driver = driver_with<QuadratureDriver>({QuadratureDriver::Coding::pulse_and_direction});
    controller.button_labels = {"a fire button"};
    controller.warnings.push_back(
        "Set its switch to the trackball position. Sources disagree on whether a CX80 sends "
        "the same signals. If it sends those of a mouse, `setup` will say so.");
    return controller;
}

} // namespace

std::vector<ControllerType> mice(PlayerNumber player) {
    return {amiga_mouse(player), st_mouse(player), atari_trakball(player)};
}

} // namespace joybridge::tables
