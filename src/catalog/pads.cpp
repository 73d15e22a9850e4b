// Pin tables and sequences of the pads that have a multiplexer or a shift register.
#include "catalog/tables.hpp"

namespace joybridge::tables {
namespace {

using Marks = std::vector<PadProtocol::Mark>;
using Controls = std::vector<PadProtocol::Control>;

Controls shown_at_rest() {
    return {{"up", 0, "up"},       {"down", 0, "down"}, {"left", 0, "left"},
            {"right", 0, "right"}, {"fire", 0, "fire"}, {"fire2", 0, "fire2"}};
}

Marks all_ways(std::size_t step, bool low) {
    return {{step, "up", low}, {step, "down", low}, {step, "left", low}, {step, "right", low}};
}

///     step  select  pins 1 2 3 4         pins 6 9
///     0 2 4 high    up down left right   B C
///     1 3   low     up down 0 0          A start
///     5     low     0 0 0 0                         six buttons only
///     6     high    Z Y X mode                      six buttons only
///     7     low     1 1 1 1                         six buttons only
PadProtocol multiplexer() {
    const Marks is_a_pad{{1, "left", true}, {1, "right", true}};
    return {.outputs = {"select"},
            .steps = {"H", "L", "H", "L", "H", "L", "H", "L"},
            .controls = shown_at_rest() + Controls{{"a", 1, "fire"},
                                                   {"start", 1, "fire2"},
                                                   {"z", 6, "up"},
                                                   {"y", 6, "down"},
                                                   {"x", 6, "left"},
                                                   {"mode", 6, "right"}},
            .variants = {{6, 8, is_a_pad + all_ways(5, true) + all_ways(7, false)}, {3, 2, is_a_pad}, {0, 1, {}}},
            // Its counter starts again by itself after 1.1 to 1.8 ms without an edge.
            .period = 2700us,
            .recovery = 2ms,
            .patience = 1100us};
}

/// The step at which a shift register shows a bit.
constexpr std::size_t at_bit(std::size_t bit) { return 2 + 2 * bit; }
/// The steps that it takes to read so many.
constexpr std::size_t for_bits(std::size_t bits) { return at_bit(bits - 1) + 1; }

/// It loads while `load` is high, and each rise of `clock` brings the next bit. The clock falls first, so that the
/// cable cannot turn the other line's fall into a tick.
PadProtocol shift_register(const char* load, const char* clock, std::size_t bits) {
    PadProtocol protocol{.outputs = {load, clock}, .steps = {"HH", "HL", "LL"}, .period = 2340us};
    while (protocol.steps.size() < for_bits(bits))
        protocol.steps.insert(protocol.steps.end(), {"LH", "LL"});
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
    PadProtocol protocol = shift_register("latch", "clock", 9);
    protocol.controls = in_turn("data", 0, {"a", "b", "select", "start", "up", "down", "left", "right"});
    protocol.variants = {{4, for_bits(8), {{at_bit(8), "data", true}}}, {0, for_bits(8), {}}};
    protocol.period = 2ms;
    return protocol;
}

/// The same, after four high bits.
PadProtocol snes_sequence() {
    PadProtocol protocol = shift_register("latch", "clock", 17);
    protocol.controls =
        in_turn("data", 0, {"b", "y", "select", "start", "up", "down", "left", "right", "a", "x", "l", "r"});
    const Marks highs{{at_bit(12), "data", false}, {at_bit(15), "data", false}};
    protocol.variants = {{8, for_bits(12), highs + Marks{{at_bit(16), "data", true}}}, {0, for_bits(12), highs}};
    return protocol;
}

/// At rest it is a two-button stick. With `mode` low, the red button's line is its clock and the blue one's its
/// data.
PadProtocol cd32_sequence() {
    PadProtocol protocol = shift_register("mode", "fire", 9);
    protocol.controls = shown_at_rest() + in_turn("fire2", 2, {"yellow", "green", "forward", "rewind", "play"});
    protocol.variants = {{7, for_bits(7), {{at_bit(7), "fire2", false}, {at_bit(8), "fire2", true}}}, {0, 1, {}}};
    protocol.recovery = 50us;
    return protocol;
}

/// The button slots put each button where it lies on a modern pad: A, B and C are west, south and east.
Stick megadrive(Player player) {
    return {
        .type = "megadrive",
        .title = "Mega Drive or Genesis pad, 3 or 6 buttons",
        .reading = Reading::steps,
        .pad = multiplexer(),
        .signals =
            atari_switches(player) + Signals{button("fire2", 1, 9_pin, second_fire(player)), derived_button("y", 2),
                                             derived_button("a", 3), derived_button("x", 4), derived_button("z", 5),
                                             derived_button("mode", 6), derived_button("start", 7),
                                             select_line("select", 0, 7_pin, third_line(player))},
        .ground = {8_pin},
        .power = {5_pin},
        .needs_power = true,
        .power_ohms = 68,
        .settle = 5us,
        .button_labels = {"button B", "button C", "button Y", "button A", "button X", "button Z", "Mode", "Start"},
        .naming = Naming::by_place,
        .warnings = {"The pad takes its power on pin 5, not on the Atari's pin 7. Keep the resistor: a "
                     "third Amiga button or a Sinclair stick shorts pin 5 to ground.",
                     "`fire` is button B and `fire2` is button C."}};
}

Stick cd32(Player player) {
    return {
        .type = "cd32",
        .title = "CD32 pad of the Amiga",
        .reading = Reading::steps,
        .pad = cd32_sequence(),
        .signals = atari_switches(player) +
                   Signals{button("fire2", 1, 9_pin, second_fire(player)), derived_button("yellow", 2),
                           derived_button("green", 3), derived_button("rewind", 4), derived_button("forward", 5),
                           derived_button("play", start_slot), select_line("mode", 0, 5_pin, third_line(player))},
        .ground = {8_pin},
        .power = {7_pin},
        .needs_power = true,
        .power_ohms = 47,
        .settle = 3us,
        .button_labels = {"red", "blue", "yellow", "green", "the left shoulder", "the right shoulder", "", "play"},
        .naming = Naming::by_place,
        .warnings = {"Commodore's own pad has 74LS chips, which are made for 5 V and may not work on 3.3 V. "
                     "Never raise the supply of this circuit. A pad with 74HC chips should work.",
                     "Keep the resistor on pin 7: MSX, CPC and Sinclair sticks short that pin to ground.",
                     "`fire` is the red button and `fire2` the blue one."}};
}

/// Both players have the same latch and clock. The pins' numbers are only places in `Connector`'s drawing.
Stick nintendo(Player player) {
    return {.reading = Reading::steps,
            .signals = derived_ways() + Signals{derived_button("b", 0), derived_button("a", 1),
                                                derived_button("select", 6), derived_button("start", start_slot),
                                                select_line("latch", 0, 3_pin, 17_gpio),
                                                select_line("clock", 1, 2_pin, 27_gpio),
                                                data_line("data", 0, 4_pin, player(22_gpio, 23_gpio))},
            .needs_power = true,
            .power_ohms = 100,
            .settle = 1500ns,
            .shares_selects = true,
            .naming = Naming::by_place,
            .warnings = {"Sources number this plug in opposite ways, and a mistake swaps supply and ground. Go by "
                         "its shape alone. If you cut an extension cable, find each wire with a meter: their "
                         "colours vary.",
                         "Two pads may share latch and clock, and those lines' resistors."}};
}

Stick nes(Player player) {
    Stick stick = nintendo(player);
    stick.type = "nes";
    stick.title = "NES pad";
    stick.connector = Connector::nes;
    stick.pad = nes_sequence();
    stick.ground = {1_pin};
    stick.power = {5_pin};
    return stick;
}

Stick snes(Player player) {
    Stick stick = nintendo(player);
    stick.type = "snes";
    stick.title = "SNES or Super Famicom pad";
    stick.connector = Connector::snes;
    stick.pad = snes_sequence();
    stick.signals = stick.signals + Signals{derived_button("x", 2), derived_button("y", 3), derived_button("l", 4),
                                            derived_button("r", 5)};
    stick.ground = {7_pin};
    stick.power = {1_pin};
    return stick;
}

} // namespace

std::vector<Stick> pads(Player player) { return {megadrive(player), nes(player), snes(player), cd32(player)}; }

} // namespace joybridge::tables
