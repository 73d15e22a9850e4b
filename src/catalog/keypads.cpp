// Pin tables of the controllers that have a keypad. Each key closes several lines, and that pattern is its code.
#include "catalog/tables.hpp"
#include "drivers/pad/pad_driver.hpp"
#include "drivers/switches/switch_driver.hpp"

namespace joybridge::tables {
namespace {

using Codes = std::vector<KeypadCode>;

/// Keys 1 to 9 and 0. They keep off slot 8, which opens an emulator's menu.
Signals digit_keys() {
    return {derived_button("key1", 3),  derived_button("key2", 4),  derived_button("key3", 5),
            derived_button("key4", 9),  derived_button("key5", 10), derived_button("key6", 11),
            derived_button("key7", 12), derived_button("key8", 13), derived_button("key9", 14),
            derived_button("key0", 15)};
}

/// The keys on either side of 0 send - and =, as the emulators of both consoles expect.
const std::vector<const char*> keyboard_keys{"KEY_UP",      "KEY_DOWN",  "KEY_LEFT", "KEY_RIGHT", "KEY_LEFTCTRL",
                                             "KEY_LEFTALT", "KEY_SPACE", "KEY_1",    "KEY_2",     "KEY_3",
                                             "KEY_MINUS",   "KEY_EQUAL", "",         "KEY_4",     "KEY_5",
                                             "KEY_6",       "KEY_7",     "KEY_8",    "KEY_9",     "KEY_0"};

/// The code line of plug pin N is in slot N - 1.
unsigned lines_of(std::initializer_list<int> pins) {
    unsigned lines = 0;
    for (const int pin : pins)
        lines |= 1U << (pin - 1);
    return lines;
}

KeypadCode key(const char* signal, std::initializer_list<int> pins) {
    return {signal, lines_of(pins), ~lines_of(pins), true};
}

/// With pin 8 low, the lines show the stick and the left button. With pin 5 low, they show a key and the right
/// button. Only the Pi's weak pull-ups raise the lines in between, so the step is a long one.
PadProtocol coleco_sequence() {
    return {.outputs = {"stick", "keypad"},
            .steps = {{"LH"}, {"HL", 80us}},
            .controls = {{"up", 0, "up"},
                         {"down", 0, "down"},
                         {"left", 0, "left"},
                         {"right", 0, "right"},
                         {"fire", 0, "fire"},
                         {"code1", 1, "up"},
                         {"code2", 1, "down"},
                         {"code3", 1, "left"},
                         {"code4", 1, "right"},
                         {"fire2", 1, "fire"}},
            .variants = {{14, 2, {}}},
            .period = 2500us,
            .recovery = 150us};
}

Codes coleco_codes() {
    return {key("key1", {4}),    key("key2", {3}),    key("key3", {1, 4}), key("key4", {1, 2, 3}),
            key("key5", {2, 3}), key("key6", {1}),    key("key7", {3, 4}), key("key8", {2, 3, 4}),
            key("key9", {2}),    key("star", {2, 4}), key("key0", {1, 2}), key("hash", {1, 3})};
}

ControllerType coleco(PlayerNumber player) {
    return {.type = "coleco",
            .title = "ColecoVision controller",
            .label = "ColecoVision",
            .driver = driver_with<PadDriver>({.protocol = coleco_sequence(), .codes = coleco_codes()}),
            .signals =
                atari_switches(player) + digit_keys() +
                Signals{derived_button("fire2", 1), derived_button("star", 6), derived_button("hash", 7),
                        code_line("code1", 0, {}, {}), code_line("code2", 1, {}, {}), code_line("code3", 2, {}, {}),
                        code_line("code4", 3, {}, {}), select_line("stick", 0, 8_pin, second_fire(player)),
                        select_line("keypad", 1, 5_pin, third_line(player))},

            .keys = keyboard_keys,
            .warnings = {"Pin 8 is not ground on this controller. It goes to a GPIO, as pin 5 does.",
                         "Both side buttons use the wire called `fire`. The wheel of a Super Action "
                         "Controller, on pins 7 and 9, is not read.",
                         "The controller of a ColecoVision Flashback has other pins, and does not work here."}};
}

/// A key joins one of pins 1 to 4 and one of pins 6 to 8 to ground. A side button joins two of pins 6 to 8. The
/// disc uses pins 1 to 4 alone, and can be held together with a side button.
Codes intellivision_codes() {
    Codes codes{key("key1", {4, 6}), key("key2", {4, 7}),  key("key3", {4, 8}), key("key4", {3, 6}),
                key("key5", {3, 7}), key("key6", {3, 8}),  key("key7", {2, 6}), key("key8", {2, 7}),
                key("key9", {2, 8}), key("clear", {1, 6}), key("key0", {1, 7}), key("enter", {1, 8})};
    const unsigned columns = lines_of({6, 7, 8});
    const std::vector<std::pair<const char*, unsigned>> side_buttons{
        {nullptr, 0}, {"top", lines_of({6, 8})}, {"lower1", lines_of({7, 8})}, {"lower2", lines_of({6, 7})}};
    for (const auto& [button, closed] : side_buttons) {
        if (button != nullptr)
            codes.push_back({button, closed, columns & ~closed});
        for (const auto& [side, pin] : {std::pair{"up", 2}, {"right", 3}, {"down", 4}, {"left", 1}})
            codes.push_back({side, closed | lines_of({pin}), columns & ~closed});
    }
    return codes;
}

ControllerType intellivision(PlayerNumber player) {
    return {
        .type = "intellivision",
        .title = "Intellivision II controller",
        .label = "Intellivision",
        .driver = driver_with<SwitchDriver>({SwitchDriver::Packing::line_codes, intellivision_codes()}),
        .signals = derived_directions() + digit_keys() +
                   Signals{derived_button("top", 0), derived_button("lower1", 1), derived_button("lower2", 2),
                           derived_button("clear", 6), derived_button("enter", 7),
                           code_line("line1", 0, 1_pin, player(17_gpio, 5_gpio)),
                           code_line("line2", 1, 2_pin, player(18_gpio, 6_gpio)),
                           code_line("line3", 2, 3_pin, player(27_gpio, 12_gpio)),
                           code_line("line4", 3, 4_pin, player(22_gpio, 13_gpio)),
                           code_line("line6", 5, 6_pin, player(23_gpio, 19_gpio)),
                           code_line("line7", 6, 7_pin, second_fire(player)),
                           code_line("line8", 7, 8_pin, third_line(player))},

        .ground = {5_pin},
        .debounce = 2ms,
        .keys = keyboard_keys,
        .warnings = {"Ground is pin 5 on this controller, and not pin 8. Its keys short the supply of a socket "
                     "that has power on pin 5 or pin 7.",
                     "Sources disagree on which of the two lower side buttons is the left one, so they are "
                     "called `lower1` and `lower2`.",
                     "Pin 9 tells the disc's 16 directions apart. It stays open, because games get 8 directions.",
                     "The controller of an Intellivision Flashback has other pins, and does not work here."}};
}

} // namespace

std::vector<ControllerType> keypads(PlayerNumber player) { return {coleco(player), intellivision(player)}; }

} // namespace joybridge::tables
