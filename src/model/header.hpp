#pragma once

#include "base/units.hpp"

#include <array>
#include <optional>
#include <string>
#include <string_view>

/// The Raspberry Pi's 40-pin header.
namespace joybridge::header {

inline constexpr int pins = 40;
inline constexpr int gpios = 28;

std::optional<Gpio> gpio_at(HeaderPin pin);
std::optional<HeaderPin> position_of(Gpio gpio);
bool has_five_volts(HeaderPin pin);
/// "GPIO17", "3.3 V", "5 V" or "ground".
std::string label(HeaderPin pin);
/// The bus that normally uses the line, or an empty string.
std::string_view bus_of(Gpio gpio);
/// The data and clock lines of an I2C bus, if it is one of the two that the header has.
std::optional<std::array<Gpio, 2>> i2c_lines(int bus);

/// The board has 1.8 kΩ to 3.3 V there, which nothing can switch off.
bool has_fixed_pull_up(Gpio gpio);
/// Whether a GPIO chip with this label is the header of a Pi 0 to 5.
bool is_chip_label(std::string_view label);

} // namespace joybridge::header
