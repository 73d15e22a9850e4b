#pragma once

#include "gpio/i2c.hpp"
#include "simulator/simulated.hpp"

namespace joybridge {

/// The I2C bus of a simulated board. Its transfers take no time, so only the rig can show a slow or a stuck bus.
class SimulatedBus final : public I2cBus {
public:
    explicit SimulatedBus(SimulatedChip& board) : board_(board) {}

    int read_byte(int address) override {
        std::array<unsigned char, 1> byte{};
        return board_.transfer(address, true, byte) ? byte[0] : -ENXIO;
    }

    int read_word(int address, std::uint8_t first_register) override {
        std::array<unsigned char, 2> word{};
        if (write(address, std::array{first_register}) < 0 || !board_.transfer(address, true, word))
            return -ENXIO;
        return word[0] | word[1] << 8;
    }

    int write_word(int address, std::uint8_t first_register, std::uint16_t value) override {
        return write(address, std::array{first_register, static_cast<std::uint8_t>(value),
                                         static_cast<std::uint8_t>(value >> 8)});
    }

    int write_byte(int address, std::uint8_t one_register, std::uint8_t value) override {
        return write(address, std::array{one_register, value});
    }

private:
    template <std::size_t Size> int write(int address, std::array<std::uint8_t, Size> bytes) {
        return board_.transfer(address, false, bytes) ? 0 : -ENXIO;
    }

    SimulatedChip& board_;
};

} // namespace joybridge
