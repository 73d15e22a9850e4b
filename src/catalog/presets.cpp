#include "catalog/presets.hpp"
#include "catalog/tables.hpp"

#include <algorithm>

namespace joybridge {

namespace {

/// The board in hardware/. A ribbon that is turned round brings 3.3 V to GPIO8 and GPIO21, and the serial port's
/// output to GPIO13, so those have a resistor. The commons are on pins that start with a pull-up, where a stick
/// that has no port disturbs no other.
WiringPreset joybridge_board() {
    using namespace tables;
    const Strings nine_pin{"ts2068", "atari", "mtx-left", "mtx-right"};
    const Strings gameport{"pc-gameport"};
    const Strings apple{"apple2", "apple2-paddles"};
    return {
        .name = "joybridge-board",
        .types = {"ts2068", "atari", "mtx-left", "mtx-right", "ti99", "pc-gameport", "apple2", "apple2-paddles"},
        .models = {"wheel", "wheel-combined", "gravis-gamepad", "ch-flightstick", "ch-combatstick", "ch-yoke",
                   "thrustmaster-fcs", "6-button", "8-button"},
        .pins = {{"up", {17_gpio, 17_gpio}},
                 {"down", {27_gpio, 27_gpio}},
                 {"left", {22_gpio, 22_gpio}},
                 {"right", {23_gpio, 23_gpio}},
                 {"fire", {24_gpio, 24_gpio}},
                 {"common", {8_gpio, 7_gpio}, nine_pin},
                 {"common", {4_gpio, 5_gpio}, {"ti99"}},
                 {"x", {11_gpio, 12_gpio}, gameport},
                 {"y", {6_gpio, 13_gpio}, gameport},
                 {"x2", {12_gpio}, gameport},
                 {"y2", {13_gpio}, gameport},
                 {"button1", {10_gpio, 25_gpio}, gameport},
                 {"button2", {9_gpio, 16_gpio}, gameport},
                 {"button3", {25_gpio}, gameport},
                 {"button4", {16_gpio}, gameport},
                 {"x", {20_gpio}, apple},
                 {"y", {21_gpio}, apple},
                 {"button0", {18_gpio}, apple},
                 {"button1", {19_gpio}, apple}},
        .board = "joybridge board",
        .notes = "SPI must be switched off, and for the Apple II's socket so must a sound card's I2S.",
        .model = "joybridge-board",
        .sockets = {{"first 9-pin socket", nine_pin, {{"stick1", 1}}},
                    {"second 9-pin socket", nine_pin, {{"stick2", 2}}},
                    {"TI-99/4A socket", {"ti99"}, {{"ti1", 1}, {"ti2", 2}}},
                    {"gameport socket", gameport, {{"gameport", 1}}},
                    {"Apple II socket", apple, {{"apple", 1}}, "dip16"}}};
}

} // namespace

const std::vector<WiringPreset>& presets() {
    using namespace tables;
    static const std::vector<WiringPreset> all{
        {"db9_gpio_rpi",
         {"atari", "ts2068", "mtx-left", "mtx-right", "msx", "cpc", "sinclair", "megadrive"},
         {"c64"},
         {{"up", {4_gpio, 15_gpio}},
          {"down", {7_gpio, 17_gpio}},
          {"left", {8_gpio, 18_gpio}},
          {"right", {9_gpio, 22_gpio}},
          {"fire", {10_gpio, 23_gpio}},
          {"fire2", {11_gpio, 24_gpio}},
          {"fire3", {14_gpio, 25_gpio}},
          {"select", {14_gpio, 25_gpio}}}},
        {"bmc64",
         {"atari", "ts2068", "mtx-left", "msx", "cpc", "sinclair"},
         {"c64"},
         {{"up", {23_gpio, 20_gpio}},
          {"down", {27_gpio, 19_gpio}},
          {"left", {17_gpio, 16_gpio}},
          {"right", {18_gpio, 13_gpio}},
          {"fire", {22_gpio, 26_gpio}},
          {"common", {7_gpio, 21_gpio}}}},
        {"mk_arcade",
         {"arcade"},
         {},
         {{"up", {4_gpio, 11_gpio}},
          {"down", {17_gpio, 5_gpio}},
          {"left", {27_gpio, 6_gpio}},
          {"right", {22_gpio, 13_gpio}},
          {"start", {10_gpio, 19_gpio}},
          {"select", {9_gpio, 26_gpio}},
          {"a", {25_gpio, 21_gpio}},
          {"b", {24_gpio, 20_gpio}},
          {"tr", {23_gpio, 16_gpio}},
          {"y", {18_gpio, 12_gpio}},
          {"x", {15_gpio, 7_gpio}},
          {"tl", {14_gpio, 8_gpio}}}},
        {"picade",
         {"arcade"},
         {},
         {{"up", {12_gpio}},
          {"down", {6_gpio}},
          {"left", {20_gpio}},
          {"right", {16_gpio}},
          {"a", {5_gpio}},
          {"b", {11_gpio}},
          {"x", {8_gpio}},
          {"y", {25_gpio}},
          {"tl", {9_gpio}},
          {"tr", {10_gpio}},
          {"select", {23_gpio}},
          {"start", {24_gpio}},
          {"hotkey", {22_gpio}},
          {"extra1", {27_gpio}}},
         "Picade HAT or X HAT",
         "Pimoroni's overlay holds its switches, so put a # in front of the line dtoverlay=picade in {config_txt}, "
         "and reboot. You then lose the Picade's sound, its power button, its lamp, and its switching off after a "
         "shutdown. The manual's page on boards shows how to keep most of that. To get all of it back, remove this "
         "port, take the # away, and reboot.",
         {{4_gpio, "cuts the power when it is pulled low", true},
          {17_gpio, "is its power button"},
          {13_gpio, "is its lamp"},
          {18_gpio, "carries its sound"},
          {19_gpio, "carries its sound"},
          {21_gpio, "carries its sound"}},
         // The first Picade HAT switches I2S on from its EEPROM. GPIO20 is the input of I2S.
         {20_gpio}},
        {"waveshare-game-hat",
         {"arcade"},
         {},
         {{"up", {5_gpio}},
          {"down", {6_gpio}},
          {"left", {13_gpio}},
          {"right", {19_gpio}},
          {"a", {26_gpio}},
          {"b", {12_gpio}},
          {"x", {16_gpio}},
          {"y", {20_gpio}},
          {"tl", {18_gpio}},
          {"tr", {23_gpio}},
          {"select", {4_gpio}},
          {"start", {21_gpio}}},
         "Waveshare Game HAT",
         "If you have installed Waveshare's driver, mk_arcade_joystick_rpi, keep that from being loaded, and "
         "reboot."},
        {"pigrrl",
         {"arcade"},
         {},
         {{"up", {16_gpio}},
          {"down", {26_gpio}},
          {"left", {4_gpio}},
          {"right", {19_gpio}},
          {"a", {14_gpio}},
          {"b", {15_gpio}},
          {"x", {20_gpio}},
          {"y", {18_gpio}},
          {"tl", {12_gpio}},
          {"tr", {13_gpio}},
          {"select", {5_gpio}},
          {"start", {6_gpio}}},
         "Adafruit PiGRRL 2 board",
         "Its A and B buttons are on the pins of the serial port, which must be switched off. Retrogame must not "
         "be running."},
        {"arcade-bonnet",
         {"arcade"},
         {},
         {{"up", {ExpanderPin{0x26, 9}}},
          {"down", {ExpanderPin{0x26, 8}}},
          {"left", {ExpanderPin{0x26, 11}}},
          {"right", {ExpanderPin{0x26, 10}}},
          {"a", {ExpanderPin{0x26, 0}}},
          {"b", {ExpanderPin{0x26, 1}}},
          {"x", {ExpanderPin{0x26, 2}}},
          {"y", {ExpanderPin{0x26, 3}}},
          {"select", {ExpanderPin{0x26, 4}}},
          {"start", {ExpanderPin{0x26, 5}}}},
         "Adafruit Arcade Bonnet",
         "Its sockets 1A to 1F are a, b, x, y, select and start. Retrogame must not be running.",
         {{17_gpio, "is driven by its port expander"},
          {18_gpio, "carries its sound"},
          {19_gpio, "carries its sound"},
          {21_gpio, "carries its sound"}}},
        {"monster",
         {"snes"},
         {},
         {{"latch", {11_gpio}}, {"clock", {10_gpio}}, {"data", {4_gpio}}},
         "Monster Joysticks GPIO interface",
         "SNESDev must not be running, and SPI must be switched off. This board seems to have no pull-up resistors "
         "on its latch and its clock. If a button is misread, try `{sudo}joybridge set PORT settle_us=20`.",
         {},
         {},
         "monster"},
        joybridge_board(),
    };
    return all;
}

const WiringPreset* find_preset(std::string_view name) {
    const auto found = std::ranges::find(presets(), name, &WiringPreset::name);
    return found == presets().end() ? nullptr : &*found;
}

Strings preset_names(bool only_boards) {
    Strings names;
    for (const WiringPreset& preset : presets())
        if (!only_boards || preset.board != nullptr)
            names.emplace_back(preset.name);
    return names;
}

} // namespace joybridge
