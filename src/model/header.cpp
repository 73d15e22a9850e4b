#include "model/header.hpp"

#include <algorithm>
#include <array>

namespace joybridge::header {
namespace {

constexpr int v33 = -1;
constexpr int v5 = -2;
constexpr int gnd = -3;

// Positions 1 to 40, ten to a row.
// clang-format off
constexpr std::array<int, pins> lines{
    v33, v5,  2,   v5,  3,   gnd, 4,   14,  gnd, 15,
    17,  18,  27,  gnd, 22,  23,  v33, 24,  10,  gnd,
    9,   25,  11,  8,   gnd, 7,   0,   1,   5,   gnd,
    6,   12,  13,  gnd, 19,  16,  26,  20,  gnd, 21};
// clang-format on

int line_at(HeaderPin pin) { return lines.at(static_cast<std::size_t>(pin.number - 1)); }

} // namespace

std::optional<Gpio> gpio_at(HeaderPin pin) {
    return line_at(pin) >= 0 ? std::optional(Gpio(line_at(pin))) : std::nullopt;
}

std::optional<HeaderPin> position_of(Gpio gpio) {
    for (int position = 1; position <= pins; ++position)
        if (gpio_at(HeaderPin(position)) == gpio)
            return HeaderPin(position);
    return std::nullopt;
}

bool has_five_volts(HeaderPin pin) { return line_at(pin) == v5; }

std::string label(HeaderPin pin) {
    switch (line_at(pin)) {
    case v33:
        return "3.3 V";
    case v5:
        return "5 V";
    case gnd:
        return "ground";
    default:
        return "GPIO" + std::to_string(line_at(pin));
    }
}

std::string_view bus_of(Gpio gpio) {
    if (gpio.number <= 1)
        return "HAT EEPROM";
    if (gpio.number <= 3)
        return "I2C";
    if (gpio.number >= 7 && gpio.number <= 11)
        return "SPI";
    return gpio.number == 14 || gpio.number == 15 ? "UART" : "";
}

std::optional<std::array<Gpio, 2>> i2c_lines(int bus) {
    return bus <= 1 ? std::optional(std::array{Gpio(2 * bus), Gpio(2 * bus + 1)}) : std::nullopt;
}

bool has_fixed_pull_up(Gpio gpio) { return gpio.number == 2 || gpio.number == 3; }

bool is_chip_label(std::string_view label) {
    return label == "pinctrl-bcm2835" || label == "pinctrl-bcm2711" || label == "pinctrl-rp1";
}

} // namespace joybridge::header
