#include "drivers/expander/mcp23017.hpp"

#include <array>
#include <utility>

namespace joybridge::mcp23017 {
namespace {

/// The chip's registers. Each one for lines A0 to A7 is followed by its twin for B0 to B7.

constexpr std::uint8_t inputs = 0x00;
constexpr std::uint8_t polarity = 0x02;
constexpr std::uint8_t interrupts = 0x04;
constexpr std::uint8_t settings = 0x0A;
constexpr std::uint8_t pull_ups = 0x0C;
constexpr std::uint8_t levels = 0x12;
/// Another program may have left the registers in their other order, in which the settings are here.
constexpr std::uint8_t settings_in_other_order = 0x05;
constexpr std::uint16_t every_line = 0xFFFF;

} // namespace

int prepare(I2cBus& bus, int address) {
    constexpr std::array<std::pair<std::uint8_t, std::uint16_t>, 5> words{
        {{inputs, every_line}, {settings, 0}, {polarity, 0}, {interrupts, 0}, {pull_ups, every_line}}};
    int result = bus.write_byte(address, settings_in_other_order, 0);
    for (const auto& [first_register, value] : words)
        result = result < 0 ? result : bus.write_word(address, first_register, value);
    return result;
}

int read_levels(I2cBus& bus, int address) { return bus.read_word(address, levels); }

int is_prepared(I2cBus& bus, int address) {
    const int word = bus.read_word(address, pull_ups);
    return word < 0 ? word : word == every_line ? 1 : 0;
}

} // namespace joybridge::mcp23017
