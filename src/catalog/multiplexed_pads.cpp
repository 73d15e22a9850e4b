// Pin tables and sequences of the Saturn and PC Engine pads. Each shows four controls at a time on four data lines.
#include "catalog/tables.hpp"
#include "drivers/pad/pad_driver.hpp"

namespace joybridge::tables {
namespace {

constexpr std::array data_names{"d0", "d1", "d2", "d3"};
constexpr const char* wireless_needs_five_volts =
    "A wireless receiver needs the 5 V circuit. The console maker's own pads should work on 3.3 V.";

/// The controls on d0 to d3 at one step.
Controls shown_at(std::size_t step, const std::array<const char*, 4>& signals) {
    Controls controls;
    for (std::size_t line = 0; line < signals.size(); ++line)
        controls.push_back({signals.at(line), step, data_names.at(line)});
    return controls;
}

Marks all_low_at(std::size_t step) {
    Marks marks;
    for (const char* line : data_names)
        marks.push_back({step, line, true});
    return marks;
}

Signals data_lines(PlayerNumber player, const std::array<PlugPin, 4>& pins) {
    Signals lines;
    for (std::size_t line = 0; line < pins.size(); ++line)
        lines.push_back(
            data_line(data_names.at(line), line, pins.at(line), *atari_switches(player).at(line).default_gpio));
    return lines;
}

///     step  s0   s1    d0  d1    d2    d3
///     0     low  high  up  down  left  right
///     1     high high  0   0     1     L
///     2     high low   B   C     A     Start
///     3     low  low   Z   Y     X     R
///
/// Sega asks for 2 µs between a change and a read. Adapters that work with real pads wait for 20 µs.
PadProtocol saturn_sequence() {
    return {.outputs = {"s0", "s1"},
            .steps = {{"LH"}, {"HH", 20us}, {"HL", 20us}, {"LL", 20us}},
            .controls = shown_at(0, {"up", "down", "left", "right"}) + Controls{{"l", 1, "d3"}} +
                        shown_at(2, {"b", "c", "a", "start"}) + shown_at(3, {"z", "y", "x", "r"}),
            .variants = {{9, 4, {{1, "d0", true}, {1, "d1", true}, {1, "d2", false}}}},
            .period = 3500us,
            .recovery = 50us};
}

///     step  sel   clr   d0   d1     d2      d3
///     0     high  low   up   right  down    left
///     1     low   low   I    II     Select  Run
///     2 5   high  high  0    0      0       0
///     3     high  low   0    0      0       0       six buttons only
///     4     low   low   III  IV     V       VI      six buttons only
///
/// Each rise of clr makes a six-button pad change between its two banks, and also steps a pad's turbo. So a
/// two-button pad sees clr rise only in a probe, which gives it the console's 60 rises a second.
PadProtocol pc_engine_sequence() {
    return {.outputs = {"sel", "clr"},
            .steps = {{"HL"}, {"LL", 10us}, {"HH", 10us}, {"HL", 10us}, {"LL", 10us}, {"HH", 10us}},
            .controls = shown_at(0, {"up", "right", "down", "left"}) + shown_at(1, {"i", "ii", "select", "run"}) +
                        shown_at(4, {"iii", "iv", "v", "vi"}),
            .variants = {{.buttons = 8, .steps = 6, .marks = all_low_at(3), .marks_prove_the_read = true},
                         {.buttons = 0, .steps = 3, .marks = all_low_at(0), .out_of_step = true},
                         {.buttons = 4, .steps = 2, .marks = all_low_at(2)},
                         // Some receivers take no notice of clr, and so look like an empty socket.
                         {.buttons = 0, .steps = 2}},
            .period = 2500us,
            .recovery = 50us,
            .probe_period = 32ms};
}

/// The six face buttons have the same slots as a Mega Drive pad's.
ControllerType saturn(PlayerNumber player) {
    return {
        .type = "saturn",
        .title = "Sega Saturn pad",
        .label = "Sega Saturn pad",
        .connector = connectors::saturn(),
        .driver = driver_with<PadDriver>({saturn_sequence()}),
        .signals = derived_directions() +
                   Signals{derived_button("b", 0), derived_button("c", 1), derived_button("y", 2),
                           derived_button("a", 3), derived_button("x", 4), derived_button("z", 5),
                           derived_button("start", start_slot), derived_button("l", 9), derived_button("r", 10)} +
                   data_lines(player, {3_pin, 2_pin, 8_pin, 7_pin}) +
                   Signals{select_line("s0", 0, 4_pin, third_line(player)),
                           select_line("s1", 1, 5_pin, second_fire(player))},
        .ground = {9_pin},
        .power = {1_pin},
        .supply = Supply::v3_3_or_v5,
        .power_ohms = 100,
        .fuse_milliamps = 200,
        .supply_advice = wireless_needs_five_volts,
        .settle = 5us,
        .naming = ButtonNaming::by_place,
        .warnings = {"The pad takes its power on pin 1. Leave pin 6 open, although Linux's parallel port "
                     "driver feeds that pin, because the pad itself holds pin 6 high.",
                     "If you cut an extension cable, find each wire with a meter, because their colours vary.",
                     "The round 3D pad and the multitap send their controls in another way, and are not read."}};
}

/// I and II are the right and the bottom button, as on a NES pad.
ControllerType pc_engine(PlayerNumber player) {
    return {
        .type = "pc-engine",
        .title = "PC Engine or TurboGrafx pad, 2 or 6 buttons",
        .label = "PC Engine pad",
        .connector = connectors::mini_din8(),
        .driver = driver_with<PadDriver>({pc_engine_sequence()}),
        .signals = derived_directions() +
                   Signals{derived_button("ii", 0), derived_button("i", 1), derived_button("v", 2),
                           derived_button("iii", 3), derived_button("iv", 4), derived_button("vi", 5),
                           derived_button("select", 6), derived_button("run", start_slot)} +
                   data_lines(player, {2_pin, 3_pin, 4_pin, 5_pin}) +
                   Signals{select_line("sel", 0, 6_pin, second_fire(player)),
                           select_line("clr", 1, 7_pin, third_line(player))},
        .ground = {8_pin},
        .power = {1_pin},
        .supply = Supply::v3_3_or_v5,
        .power_ohms = 100,
        .fuse_milliamps = 200,
        .supply_advice = wireless_needs_five_volts,
        .settle = 5us,
        .button_labels = {"button II", "button I", "button V", "button III", "button IV", "button VI", "Select",
                          "Run"},
        .naming = ButtonNaming::by_place,
        .warnings = {"Drawings of this plug seldom say from which side they show it. Check the numbers that are "
                     "moulded on your socket, or in its data sheet, before you connect the supply.",
                     "A TurboGrafx-16 pad has the same signals on the same pin numbers, but on a full-size "
                     "8-pin DIN plug. That plug is not drawn here."}};
}

} // namespace

std::vector<ControllerType> multiplexed_pads(PlayerNumber player) { return {saturn(player), pc_engine(player)}; }

} // namespace joybridge::tables
