// Pin tables of the sticks that are only switches.
#include "catalog/tables.hpp"
#include "drivers/switches/switch_driver.hpp"

namespace joybridge::tables {
namespace {

constexpr const char* autofire_warning = "Pin 7 is +5 V on the original machine, but only an autofire circuit uses "
                                         "it. Leave pin 7 open, and leave that circuit switched off.";
constexpr const char* mtx_warning =
    "No drawing of the MTX's socket is known. These are the Atari pins, whose sticks the MTX takes. "
    "Leave pins 5, 7 and 9 open.";

ControllerType atari(PlayerNumber player) {
    return {.type = "atari",
            .title = "Atari, Amiga, C64 or Master System stick",
            .label = "Atari, Amiga, C64",
            .signals = atari_switches(player) +
                       Signals{button("fire2", 1, 9_pin), button("fire3", 2, 5_pin), common(8_pin)},
            .power = {7_pin},
            .warnings = {autofire_warning}};
}

ControllerType c64(PlayerNumber player) {
    return {.type = "atari",
            .model = "c64",
            .title = "C64 stick with a second button",
            .signals =
                atari_switches(player) +
                Signals{button("fire2", 1, 9_pin, second_fire(player), Polarity::active_high), common(8_pin)},
            .power = {7_pin},
            .supply = Supply::v3_3,
            .power_ohms = 220,
            .warnings = {"The second button joins pin 9 to pin 7."}};
}

Signal third_fire(PlayerNumber player, Polarity polarity) {
    return button("fire3", 2, 5_pin, third_line(player), polarity);
}

ControllerType c64_with_three(PlayerNumber player) {
    ControllerType controller = c64(player);
    controller.model = "c64-3";
    controller.title = "C64 stick with three buttons";
    controller.signals.push_back(third_fire(player, Polarity::active_high));
    controller.warnings = {"Two buttons join pins 9 and 5 to pin 7."};
    return controller;
}

ControllerType c64_with_five(PlayerNumber player) {
    ControllerType controller = c64_with_three(player);
    controller.model = "c64-5";
    controller.title = "C64 stick with five buttons";
    controller.driver = driver_with<SwitchDriver>({SwitchDriver::Packing::opposites});
    controller.signals = controller.signals + Signals{derived_button("fire4", 3), derived_button("fire5", 4)};
    controller.warnings.push_back("The stick sends `fire4` as up and down together, and `fire5` as left and right "
                                  "together. While one of them is pressed, those two directions cannot be read.");
    return controller;
}

ControllerType booster_grip(PlayerNumber player) {
    ControllerType controller = c64_with_three(player);
    controller.model = "booster-grip";
    controller.title = "CBS Booster Grip";
    controller.button_labels = {"the stick's own fire", "the booster, on top", "the trigger"};
    return controller;
}

ControllerType joy2b(PlayerNumber player) {
    return {.type = "atari",
            .model = "joy2b",
            .title = "Joy2B+ stick with three buttons",
            .signals = atari_switches(player) + Signals{button("fire2", 1, 9_pin, second_fire(player)),
                                                        third_fire(player, Polarity::active_low)},
            .ground = {8_pin},
            .power = {7_pin},
            .supply = Supply::v3_3,
            .power_ohms = 68,
            .pulled_high = {5_pin, 9_pin},
            .warnings = {"The pad has 330 Ω resistors from pin 7 to pins 5 and 9. If pin 7 has no supply, either "
                         "button seems to press both."}};
}

ControllerType atari_7800(PlayerNumber player) {
    Signals signals = five_switches(player, 1_pin, 2_pin, 3_pin, 4_pin, 9_pin);
    signals.back().polarity = Polarity::active_high;
    return {.type = "atari",
            .model = "7800",
            .title = "Atari 7800 ProLine stick or pad",
            .signals = signals + Signals{button("fire2", 1, 5_pin, second_fire(player), Polarity::active_high)},
            .ground = {8_pin},
            .power = {6_pin},
            .supply = Supply::v3_3,
            .power_ohms = 68,
            .button_labels = {"the left button", "the right button"},
            .warnings = {"Its buttons take their supply from pin 6, not pin 7."}};
}

ControllerType atari_driving(PlayerNumber player) {
    return {.type = "atari-driving",
            .title = "Atari driving controller, a spinner",
            .label = "Driving controller",
            .driver = driver_with<SwitchDriver>({SwitchDriver::Packing::spinner}),
            .signals = {Signal{"phase1", Role::phase, 0, 1_pin, player(17_gpio, 5_gpio)},
                        Signal{"phase2", Role::phase, 1, 2_pin, player(18_gpio, 6_gpio)},
                        button("fire", 0, 6_pin, player(23_gpio, 19_gpio)), derived_axis(axis::x)},
            .ground = {8_pin},
            .power = {7_pin},
            .sprung = false,

            .warnings = {"It looks like a paddle, but turns without end and has a plug to itself."}};
}

ControllerType ts2068(PlayerNumber player) {
    return {.type = "ts2068",
            .title = "Timex Sinclair 2068 stick",
            .label = "Timex Sinclair 2068",
            .machine = OriginalComputer::ts2068,
            .signals = atari_switches(player) + Signals{common(8_pin)},
            .power = {7_pin},
            .pairing = Pairing::twin_sockets_that_may_share,
            .warnings = {"Pin 8 is the common, which is the wire that all the switches share. It goes to "
                         "ground, unless two sticks share their other wires. Then each one's pin 8 goes to a GPIO "
                         "pin of its own, as `common`. Leave pin 9 open.",
                         autofire_warning}};
}

ControllerType mtx_left(PlayerNumber player) {
    return {.type = "mtx-left",
            .title = "Memotech MTX stick, left port",
            .label = "Memotech, left port",
            .machine = OriginalComputer::mtx,
            .signals = atari_switches(player) + Signals{common(8_pin)},
            .pairing = Pairing::twin_sockets,
            .twin_type = "mtx-right",
            .keys = {"KEY_B", "KEY_M", "KEY_Z", "KEY_C", "KEY_SPACE"},
            .warnings = {mtx_warning}};
}

ControllerType mtx_right(PlayerNumber player) {
    return {.type = "mtx-right",
            .title = "Memotech MTX stick, right port",
            .label = "Memotech, right port",
            .driver = driver_with<SwitchDriver>({.sensed = SenseLine::common}),
            .machine = OriginalComputer::mtx,
            .signals = atari_switches(player) + Signals{common(8_pin)},
            .pairing = Pairing::twin_sockets,
            .twin_type = "mtx-left",
            .keys = {"KEY_UP", "KEY_DOWN", "KEY_LEFT", "KEY_RIGHT", "KEY_HOME"},
            .warnings = {mtx_warning}};
}

/// The board's sockets all have their diodes the same way round.
ControllerType mtx_right_on_our_board(PlayerNumber player) {
    ControllerType controller = mtx_right(player);
    controller.model = "joybridge-board";
    controller.is_a_board = true;
    controller.driver = nullptr;
    return controller;
}

/// Both sticks are on one plug, so both players have the first player's signal lines.
ControllerType ti99(PlayerNumber player) {
    return {.type = "ti99",
            .title = "TI-99/4A sticks, two on one plug",
            .label = "TI-99/4A pair",
            .machine = OriginalComputer::ti99,
            .signals = five_switches(PlayerNumber{1}, 3_pin, 8_pin, 5_pin, 9_pin, 4_pin) +
                       Signals{common(player(7_pin, 2_pin), player(24_gpio, 25_gpio))},
            .pairing = Pairing::one_plug,
            .warnings = {"This is not the Atari pin-out. Pin 7 selects the first stick and pin 2 the second. "
                         "Leave pins 1 and 6 open.",
                         "The diodes are inside the sticks, and TI's own pair is thought to have them, so you need "
                         "not buy any. If one stick shows the other's moves, add them as drawn."}};
}

ControllerType msx(PlayerNumber player) {
    return {.type = "msx",
            .title = "MSX stick",
            .label = "MSX",
            .signals =
                atari_switches(player) + Signals{button("fire2", 1, 7_pin, second_fire(player)), common(8_pin)},
            .ground = {9_pin},
            .power = {5_pin},
            .warnings = {"The second button joins pin 7, the Atari power pin, to pin 8. So it shorts the supply of "
                         "a socket for a mouse or a CD32 pad."}};
}

ControllerType cpc(PlayerNumber player) {
    return {.type = "cpc",
            .title = "Amstrad CPC stick",
            .label = "Amstrad CPC",
            .signals = atari_switches(player) + Signals{button("fire2", 1, 7_pin, second_fire(player)),
                                                        button("fire3", 2, 5_pin), common(8_pin)},
            .warnings = {"The extra fire button joins pin 7, the Atari power pin, to pin 8, and a third joins pin "
                         "5 to it. So it shorts the supply of some other sockets."}};
}

ControllerType sinclair(PlayerNumber player) {
    return {.type = "sinclair",
            .title = "Sinclair SJS stick of the Spectrum +2 and +3",
            .label = "Spectrum +2 and +3",
            .signals = five_switches(player, 5_pin, 9_pin, 7_pin, 6_pin, 4_pin) + Signals{common(8_pin)},
            .warnings = {
                "Pushing left joins pin 7, the Atari power pin, to pin 8, and pushing up joins pin 5 to it. So it "
                "shorts the supply of some other sockets.",
                "Some sticks use pin 2 as their common, which is the wire that all the switches share. If nothing "
                "responds, join pin 2 to pin 8."}};
}

/// Two panels do not fit on the pins that no bus uses, so the second has no default wiring.
ControllerType arcade(PlayerNumber player) {
    const auto first = [&](Gpio gpio) { return player(MaybeGpio(gpio), MaybeGpio()); };
    ControllerType controller{
        .type = "arcade",
        .title = "Arcade panel, with up to twenty buttons",
        .label = "Arcade panel",
        .connector = connectors::none(),
        .signals = {direction_switch(direction::up, {}, first(17_gpio)),
                    direction_switch(direction::down, {}, first(18_gpio)),
                    direction_switch(direction::left, {}, first(27_gpio)),
                    direction_switch(direction::right, {}, first(22_gpio)), button("a", 0, {}, first(23_gpio)),
                    button("b", 1, {}, first(24_gpio)), button("x", 2, {}, first(25_gpio)),
                    button("y", 3, {}, first(4_gpio)), button("tl", 4, {}, first(5_gpio)),
                    button("tr", 5, {}, first(6_gpio)), button("select", 6, {}, first(12_gpio)),
                    button("start", 7, {}, first(13_gpio))},
        .warnings = {"Keep the supply of a lit button's lamp away from its switch contacts."}};
    for (std::size_t slot = start_slot + 1; slot < max_buttons; ++slot)
        controller.signals.push_back(button(pad_button_names.at(slot), slot, {}));
    for (const char* name : {"ground1", "ground2", "ground3", "ground4"})
        controller.signals.push_back({.name = name, .role = Role::ground});
    return controller;
}

} // namespace

std::vector<ControllerType> switch_sticks(PlayerNumber player) {
    return {atari(player),
            c64(player),
            c64_with_three(player),
            c64_with_five(player),
            atari_7800(player),
            joy2b(player),
            booster_grip(player),
            ts2068(player),
            mtx_left(player),
            mtx_right(player),
            mtx_right_on_our_board(player),
            ti99(player),
            msx(player),
            cpc(player),
            sinclair(player),
            atari_driving(player)};
}

std::vector<ControllerType> panels(PlayerNumber player) { return {arcade(player)}; }

} // namespace joybridge::tables
