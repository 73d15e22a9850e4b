// Pin tables of the sticks and paddles that have pots.
#include "catalog/tables.hpp"
#include "drivers/analog/analog_driver.hpp"

namespace joybridge::tables {
namespace {

/// The second stick of a Y cable is on the pins, and the GPIOs, of the first one's extra controls.
ControllerType gameport(PlayerNumber player) {
    const std::vector<Signal> both_sticks{pot(axis::x, 3_pin, 20_gpio),
                                          pot(axis::y, 6_pin, 21_gpio),
                                          pot(axis::x2, 11_pin, 24_gpio),
                                          pot(axis::y2, 13_pin, 25_gpio),
                                          button("button1", 0, 2_pin, 16_gpio),
                                          button("button2", 1, 7_pin, 26_gpio),
                                          button("button3", 2, 10_pin, 12_gpio),
                                          button("button4", 3, 14_pin, 13_gpio),
                                          trigger()};
    const std::vector<Signal> second_stick{pot(axis::x, 11_pin, 24_gpio), pot(axis::y, 13_pin, 25_gpio),
                                           button("button1", 0, 10_pin, 12_gpio),
                                           button("button2", 1, 14_pin, 13_gpio), trigger()};
    return {
        .type = "pc-gameport",
        .title = "PC gameport stick",
        .label = "PC stick, pad, wheel",
        .connector = connectors::da15_female(),
        .driver = driver_with<AnalogDriver>({{.kilohms = 100}}),
        .machine = OriginalComputer::pc,
        .signals = player(both_sticks, second_stick),
        .ground = {4_pin, 5_pin, 12_pin},
        .power = {1_pin, 8_pin, 9_pin, 15_pin},
        .supply = Supply::v3_3,
        .warnings = {
            "Never plug a MIDI cable into this socket, although a sound card's socket takes one on pins 12 and 15.",
            "A SideWinder or a GamePad Pro needs its own `model`, and another circuit."}};
}

using Packing = AnalogDriver::Packing;

struct Model {
    const char* name;
    const char* title;
    Packing packing;
    std::vector<const char*> absent; ///< Signals of the socket that it does not use.
    std::size_t buttons;
    std::size_t hats;
    bool eight_way;
};

std::vector<Model> gameport_models() {
    return {{"gravis-gamepad", "Gravis GamePad, not the Pro", Packing::none, {"x2", "y2"}, 4, 0, true},
            {"ch-flightstick", "CH Flightstick Pro", Packing::ch_chords, {}, 4, 1, false},
            {"ch-combatstick", "CH Combatstick, with two hats", Packing::ch_chords, {}, 6, 2, false},
            {"ch-yoke", "CH yoke, with ten buttons and a hat", Packing::ch_chords, {}, 10, 1, false},
            {"thrustmaster-fcs", "Thrustmaster FCS", Packing::resistor_hat, {}, 4, 1, false},
            {"6-button", "Gameport pad with six buttons", Packing::resistor_buttons, {}, 6, 0, true},
            {"8-button", "Gameport pad with eight buttons", Packing::resistor_buttons, {}, 8, 0, true}};
}

ControllerType gameport_model(const Model& model) {
    ControllerType controller = gameport(PlayerNumber{1});
    controller.model = model.name;
    controller.title = model.title;
    controller.driver = driver_with<AnalogDriver>({*controller.driver->pots(), model.packing});
    controller.hats = model.hats;
    controller.eight_way = model.eight_way;
    for (const std::string_view name : model.absent)
        std::erase_if(controller.signals, [&](const Signal& signal) { return signal.name == name; });
    for (std::size_t slot = 4; slot < model.buttons; ++slot)
        controller.signals.push_back(derived_button(numbered_buttons.at(slot), slot));
    if (model.packing != Packing::resistor_hat)
        controller.warnings.push_back(
            "This model has chips or transistors made for 5 V, and may not work on 3.3 V. If it "
            "does not, read it through a one-shot: see joybridge-wiring(7).");
    return controller;
}

/// The wheel is the stick's x. Its default wiring has only the axes that it uses.
ControllerType wheel(const char* model, const char* title, const std::array<Pedal, axis::count>& pedals) {
    ControllerType controller = gameport(PlayerNumber{1});
    controller.model = model;
    controller.title = title;
    controller.pedals = pedals;
    for (Signal& signal : controller.signals)
        if (signal.role == Role::axis && signal.slot > (pedals[axis::y] == Pedal::both ? axis::y : axis::x2))
            signal.default_gpio.reset();
    controller.warnings.push_back(
        "Makers differ in which pins their pedals use. Measure from pin 1 to pins 6, 11 and 13 with "
        "a meter while you press each pedal. If the brake is on pin 13, wire that pin in place "
        "of pin 11.");
    return controller;
}

ControllerType apple2(PlayerNumber player, const Connector* connector) {
    const auto on = [&](PlugPin de9, PlugPin dip16) { return connector == connectors::de9_female() ? de9 : dip16; };
    const std::array paddle{on(5_pin, 6_pin), on(8_pin, 10_pin), on(4_pin, 7_pin), on(9_pin, 11_pin)};
    const std::array push{on(7_pin, 2_pin), on(1_pin, 3_pin), on(6_pin, 4_pin)};
    constexpr Polarity high = Polarity::active_high;
    const std::vector<Signal> both_sticks{pot(axis::x, paddle[0], 20_gpio),
                                          pot(axis::y, paddle[1], 21_gpio),
                                          pot(axis::x2, paddle[2]),
                                          pot(axis::y2, paddle[3]),
                                          button("button0", 0, push[0], 16_gpio, high),
                                          button("button1", 1, push[1], 26_gpio, high),
                                          button("button2", 2, push[2], {}, high),
                                          trigger()};
    const std::vector<Signal> second_stick{pot(axis::x, paddle[2], 24_gpio), pot(axis::y, paddle[3], 25_gpio),
                                           button("button0", 0, push[2], 12_gpio, high), trigger()};
    return {.type = "apple2",
            .title = "Apple II stick",
            .label = "Apple II stick",
            .connector = connector,
            .driver = driver_with<AnalogDriver>({{.kilohms = 150}}),
            .machine = OriginalComputer::apple2,
            .signals = player(both_sticks, second_stick),
            .ground = {on(3_pin, 8_pin)},
            .power = {on(2_pin, 1_pin)},
            .supply = Supply::v3_3,
            .warnings = {"Each button passes the supply on to its wire. Use the supply and the resistors that this "
                         "diagram shows, because with others the first press can destroy the Pi.",
                         connector == connectors::dip16()
                             ? "The plug fits either way round. Its pin 1 has a dot, a notch or a cut corner, and "
                               "must meet pin 1 of the socket."
                             : "Plug only an Apple II's joystick or paddles into this socket."}};
}

ControllerType apple2_paddles(PlayerNumber player, const Connector* connector) {
    ControllerType controller = apple2(player, connector);
    controller.type = "apple2-paddles";
    controller.title = "Apple II paddles";
    controller.label = "Apple II paddles";
    controller.sprung = false;
    controller.naming = ButtonNaming::paddles;
    return controller;
}

ControllerType atari_paddles(PlayerNumber player) {
    return {.type = "atari-paddles",
            .title = "Atari or Commodore paddles",
            .label = "Atari, C64 paddles",
            .driver = driver_with<AnalogDriver>({{.kilohms = 1000, .capacitor_nf = 2.2, .reversed = true}}),
            .signals = {pot(axis::x, 9_pin, player(20_gpio, 24_gpio)),
                        pot(axis::y, 5_pin, player(21_gpio, 25_gpio)),
                        button("button1", 0, 3_pin, player(16_gpio, 12_gpio)),
                        button("button2", 1, 4_pin, player(26_gpio, 13_gpio)), trigger()},
            .ground = {8_pin},
            .power = {7_pin},
            .supply = Supply::v3_3,
            .power_ohms = 220,
            .sprung = false,
            .naming = ButtonNaming::paddles,
            .warnings = {"Atari's 1 MΩ pots pass very little current. When the Pi is hot, its pins leak a little, "
                         "and the paddle may then be less even near one end of its turn."}};
}

ControllerType commodore_paddles(PlayerNumber player) {
    ControllerType controller = atari_paddles(player);
    controller.model = "commodore";
    controller.title = "Commodore paddles, of 470 kΩ";
    controller.driver = driver_with<AnalogDriver>({{.kilohms = 470, .capacitor_nf = 2.2, .reversed = true}});
    return controller;
}

ControllerType ti99_analog(PlayerNumber player) {
    return {
        .type = "ti99-analog",
        .title = "PC sticks behind the TI-99/4A's 74LS221 adapter",
        .label = "TI analog adapter",
        .driver =
            driver_with<TiAdapterDriver>({{.kilohms = 150, .capacitor_nf = 110, .owner_fits_capacitors = false}}),
        .machine = OriginalComputer::ti99_analog,
        .signals = {pot(axis::x, 5_pin, 27_gpio), pot(axis::y, 8_pin, 18_gpio),
                    button("button1", 0, 4_pin, 23_gpio), button("button2", 1, 9_pin, 22_gpio),
                    button("button3", 2, 3_pin, 17_gpio), common(player(7_pin, 2_pin), player(24_gpio, 25_gpio))},
        .ground = {1_pin},
        .power = {6_pin},
        .supply = Supply::v5,
        .fuse_milliamps = 200,
        .warnings = {
            "The adapter needs 5 V on pin 6. Each of its signals needs a level shifter, because other "
            "controllers fit this socket, and would pass that 5 V on.",
            "If you build the adapter itself, its timing capacitors are 110 nF, although its description says µF.",
            "A half of the adapter with no stick holds the shared lines low once it is selected. "
            "Configure only the players that have a stick."}};
}

} // namespace

std::vector<ControllerType> analog_sticks(PlayerNumber player) {
    std::vector<ControllerType> sticks{gameport(player)};
    if (player.number == 1) {
        for (const Model& model : gameport_models())
            sticks.push_back(gameport_model(model));
        sticks.push_back(wheel("wheel", "Wheel with separate pedals",
                               {Pedal::none, Pedal::accelerator, Pedal::brake, Pedal::clutch}));
        sticks.push_back(
            wheel("wheel-combined", "Wheel whose two pedals share one axis", {Pedal::none, Pedal::both}));
    }
    for (const auto table : {apple2, apple2_paddles})
        for (const Connector* connector : {connectors::de9_female(), connectors::dip16()})
            sticks.push_back(table(player, connector));
    sticks.push_back(atari_paddles(player));
    sticks.push_back(commodore_paddles(player));
    sticks.push_back(ti99_analog(player));
    return sticks;
}

} // namespace joybridge::tables
