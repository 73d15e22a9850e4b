// Pin tables and sequences of the pads that have a multiplexer or a shift register.
#include "catalog/tables.hpp"
#include "drivers/pad/pad_driver.hpp"

namespace joybridge::tables {
namespace {

Controls shown_at_rest() {
    return {{"up", 0, "up"},       {"down", 0, "down"}, {"left", 0, "left"},
            {"right", 0, "right"}, {"fire", 0, "fire"}, {"fire2", 0, "fire2"}};
}

Marks all_directions_low(std::size_t step) {
    return {{step, "up", true}, {step, "down", true}, {step, "left", true}, {step, "right", true}};
}

///     step  select  pins 1 2 3 4         pins 6 9
///     0 2 4 high    up down left right   B C
///     1 3   low     up down 0 0          A start
///     5     low     0 0 0 0                         six buttons only
///     6     high    Z Y X mode                      six buttons only
///     7     low     home 1 1 1                      six buttons only, and only some copies have Home
PadProtocol multiplexer() {
    const Marks is_a_pad{{1, "left", true}, {1, "right", true}};
    const Marks last_step{{7, "down", false}, {7, "left", false}, {7, "right", false}};
    return {.outputs = {"select"},
            .steps = {{"H"}, {"L"}, {"H"}, {"L"}, {"H"}, {"L"}, {"H"}, {"L"}},
            .controls = shown_at_rest() + Controls{{"a", 1, "fire"},
                                                   {"start", 1, "fire2"},
                                                   {"z", 6, "up"},
                                                   {"y", 6, "down"},
                                                   {"x", 6, "left"},
                                                   {"mode", 6, "right"}},
            .variants = {{6, 8, is_a_pad + all_directions_low(5) + last_step}, {3, 2, is_a_pad}, {0, 1, {}}},
            // Its counter starts again by itself after 1.1 to 1.8 ms without an edge.
            .period = 2700us,
            .recovery = 2ms,
            .looks = 2,
            .patience = 1100us};
}

/// The step at which a shift register shows a bit.
constexpr std::size_t at_bit(std::size_t bit) { return 2 + 2 * bit; }

/// The waveform of Nintendo's consoles, on `latch` and `clock`. Cheap copies of the pads follow no other. The latch
/// rests low and the clock high, and every read has all of the console's clock pulses.
PadProtocol console_waveform(std::size_t pulses, Duration period) {
    PadProtocol protocol{
        .outputs = {"latch", "clock"}, .steps = {{"LH"}, {"HH", 12us}, {"LH", 6us}}, .period = period};
    for (std::size_t pulse = 0; pulse < pulses; ++pulse)
        protocol.steps.insert(protocol.steps.end(), {{"LL", 6us}, {"LH", 6us}});
    // Here the clock is already low when the latch falls, so the cable cannot turn that fall into a clock pulse.
    protocol.guarded_steps = protocol.steps;
    protocol.guarded_steps[1].levels = "HL";
    protocol.guarded_steps[2].levels = "LL";
    return protocol;
}

Controls in_turn(const char* line, std::size_t bit, std::initializer_list<const char*> signals) {
    Controls controls;
    for (const char* signal : signals)
        controls.push_back({signal, at_bit(bit++), line});
    return controls;
}

/// After its buttons a genuine pad stays low. Some copies stay high, like an empty socket.
PadProtocol nes_sequence() {
    PadProtocol protocol = console_waveform(8, 3500us);
    protocol.controls = in_turn("data", 0, {"a", "b", "select", "start", "up", "down", "left", "right"});
    const std::size_t all = protocol.steps.size();
    protocol.variants = {{4, all, {{at_bit(8), "data", true}}}, {0, all, {}}};
    return protocol;
}

/// After its buttons come four high bits. Then a genuine pad stays low, and some copies stay high.
PadProtocol snes_sequence() {
    PadProtocol protocol = console_waveform(16, 3600us);
    protocol.controls =
        in_turn("data", 0, {"b", "y", "select", "start", "up", "down", "left", "right", "a", "x", "l", "r"});
    const Marks highs{{at_bit(12), "data", false}, {at_bit(15), "data", false}};
    const std::size_t all = protocol.steps.size();
    protocol.variants = {{8, all, highs + Marks{{at_bit(16), "data", true}}, true}, {0, all, highs}};
    return protocol;
}

/// At rest it is a two-button stick. With `mode` low, the red button's line is its clock and the blue button's line
/// is its data. The clock falls first, so that the cable cannot turn the fall of `mode` into a clock pulse. The
/// times are those of DaemonBite's adapter, which works with real pads.
PadProtocol cd32_sequence() {
    PadProtocol protocol{.outputs = {"mode", "fire"}, .steps = {{"HH"}, {"HL"}, {"LL", 40us}}, .period = 3ms};
    for (int pulse = 0; pulse < 8; ++pulse)
        protocol.steps.insert(protocol.steps.end(), {{"LH", 10us}, {"LL", 40us}});
    protocol.controls = shown_at_rest() + in_turn("fire2", 2, {"yellow", "green", "forward", "rewind", "play"});
    const Marks high_then_low{{at_bit(7), "fire2", false}, {at_bit(8), "fire2", true}};
    protocol.variants = {{7, protocol.steps.size(), high_then_low, true}, {0, 1, {}}};
    protocol.recovery = 50us;
    return protocol;
}

/// The button slots put each button where it lies on a modern pad: A, B and C are west, south and east.
ControllerType megadrive(PlayerNumber player) {
    return {
        .type = "megadrive",
        .title = "Mega Drive or Genesis pad, 3 or 6 buttons",
        .label = "Mega Drive, Genesis",
        .driver = driver_with<PadDriver>({multiplexer()}),
        .signals =
            atari_switches(player) + Signals{button("fire2", 1, 9_pin, second_fire(player)), derived_button("y", 2),
                                             derived_button("a", 3), derived_button("x", 4), derived_button("z", 5),
                                             derived_button("mode", 6), derived_button("start", 7),
                                             select_line("select", 0, 7_pin, third_line(player))},
        .ground = {8_pin},
        .power = {5_pin},
        .supply = Supply::v3_3_or_v5,
        .power_ohms = 68,
        .fuse_milliamps = 200,
        .supply_advice = "A wireless receiver needs the 5 V circuit. Sega's own pads should work on 3.3 V.",
        .settle = 5us,
        .may_lack_select = true,
        .button_labels = {"button B", "button C", "button Y", "button A", "button X", "button Z", "Mode", "Start"},
        .naming = ButtonNaming::by_place,
        .warnings = {"The pad takes its power on pin 5, and not on pin 7 as an Atari stick does.",
                     "`fire` is button B and `fire2` is button C."}};
}

ControllerType cd32(PlayerNumber player) {
    return {
        .type = "cd32",
        .title = "CD32 pad of the Amiga",
        .label = "Amiga CD32 pad",
        .driver = driver_with<PadDriver>({cd32_sequence()}),
        .signals = atari_switches(player) +
                   Signals{button("fire2", 1, 9_pin, second_fire(player)), derived_button("yellow", 2),
                           derived_button("green", 3), derived_button("rewind", 4), derived_button("forward", 5),
                           derived_button("play", start_slot), select_line("mode", 0, 5_pin, third_line(player))},
        .ground = {8_pin},
        .power = {7_pin},
        .supply = Supply::v3_3_or_v5,
        .power_ohms = 47,
        .fuse_milliamps = 200,
        .supply_advice = "Commodore's own pad has 74LS chips, and needs the 5 V circuit. So does a wireless "
                         "receiver. A pad with 74HC chips should work on 3.3 V.",
        .settle = 3us,
        .button_labels = {"red", "blue", "yellow", "green", "the left shoulder", "the right shoulder", "", "play"},
        .naming = ButtonNaming::by_place,
        .warnings = {"`fire` is the red button and `fire2` the blue one.",
                     "Commodore's own pad also needs the buffer that the manual's page on console pads shows."}};
}

/// Both players have the same latch and clock. The pins' numbers are only places in the connector's drawing.
ControllerType nintendo(PlayerNumber player) {
    return {
        .signals = derived_directions() + Signals{derived_button("b", 0), derived_button("a", 1),
                                                  derived_button("select", 6), derived_button("start", start_slot),
                                                  select_line("latch", 0, 3_pin, 17_gpio),
                                                  select_line("clock", 1, 2_pin, 27_gpio),
                                                  data_line("data", 0, 4_pin, player(22_gpio, 23_gpio))},
        .supply = Supply::v3_3_or_v5,
        .power_ohms = 100,
        .fuse_milliamps = 200,
        .supply_advice = "Many NES pads need the 5 V circuit, and so does every wireless receiver. Most "
                         "SNES pads work on 3.3 V.",
        .settle = 1500ns,
        .naming = ButtonNaming::by_place,
        .warnings = {"Sources number this plug in opposite ways, and a mistake swaps supply and ground. Find each "
                     "pin by the shape of the plug, and not by a number. If you cut an extension cable, find each "
                     "wire with a meter, because their colours vary.",
                     "Two pads may share the latch wire and the clock wire, together with the resistors in them."}};
}

ControllerType nes(PlayerNumber player) {
    ControllerType controller = nintendo(player);
    controller.type = "nes";
    controller.title = "NES pad";
    controller.label = "NES pad";
    controller.connector = connectors::nes();
    controller.driver = driver_with<PadDriver>({.protocol = nes_sequence(), .shares_selects = true});
    controller.ground = {1_pin};
    controller.power = {5_pin};
    return controller;
}

ControllerType snes(PlayerNumber player) {
    ControllerType controller = nintendo(player);
    controller.type = "snes";
    controller.title = "SNES or Super Famicom pad";
    controller.label = "SNES pad";
    controller.connector = connectors::snes();
    controller.driver = driver_with<PadDriver>({.protocol = snes_sequence(), .shares_selects = true});
    controller.signals = controller.signals + Signals{derived_button("x", 2), derived_button("y", 3),
                                                      derived_button("l", 4), derived_button("r", 5)};
    controller.ground = {7_pin};
    controller.power = {1_pin};
    return controller;
}

/// Monster Joysticks' board sends Home after a SNES pad's buttons. The next three bits come from inputs that are
/// not connected, and then the board stays low.
ControllerType monster_board(PlayerNumber player) {
    PadProtocol protocol = snes_sequence();
    protocol.controls.push_back({"hotkey", at_bit(12), "data"});
    protocol.variants = {{9, protocol.steps.size(), {{at_bit(16), "data", true}}}};

    ControllerType controller = snes(player);
    controller.model = "monster";
    controller.is_a_board = true;
    controller.title = "Monster Joysticks GPIO interface";
    controller.driver = driver_with<PadDriver>({.protocol = protocol, .shares_selects = true});
    controller.signals.push_back(derived_button("hotkey", start_slot + 1));
    return controller;
}

} // namespace

std::vector<ControllerType> pads(PlayerNumber player) {
    return {megadrive(player), nes(player), snes(player), monster_board(player), cd32(player)};
}

} // namespace joybridge::tables
