#pragma once

#include "base/handles.hpp"

#include <cstdint>
#include <string>

namespace joybridge {

/// The registers of the chips on one I2C bus. A call waits until its transfer is over, and returns minus an errno
/// if it fails. A word is two registers, and the first of them is its low byte.
class I2cBus : public NonCopyable {
public:
    /// This writes nothing, not even the number of a register, so it is safe with a chip of any kind.
    virtual int read_byte(int address) = 0;

    virtual int read_word(int address, std::uint8_t first_register) = 0;
    virtual int write_word(int address, std::uint8_t first_register, std::uint16_t value) = 0;
    virtual int write_byte(int address, std::uint8_t one_register, std::uint8_t value) = 0;
};

/// A bus of the kernel's i2c-dev. Its node is opened when it is needed, so it may appear, or come back, at any
/// time. No call allocates.
class KernelI2cBus final : public I2cBus {
public:
    explicit KernelI2cBus(int bus) : path_(node_of(bus)) {}

    int read_byte(int address) override;
    int read_word(int address, std::uint8_t first_register) override;
    int write_word(int address, std::uint8_t first_register, std::uint16_t value) override;
    int write_byte(int address, std::uint8_t one_register, std::uint8_t value) override;

    static std::string node_of(int bus) { return "/dev/i2c-" + std::to_string(bus); }

private:
    template <typename Transfer> int talk_to(int address, Transfer transfer);

    std::string path_;
    Fd fd_;
    int address_ = 0; ///< The one that `fd_` is set to, or 0.
};

/// Asks udev to go through its rules for this bus again, as those give the service a bus only while its config has
/// an expander on it. Only root can ask, and for anyone else nothing happens.
void review_i2c_access(int bus);

/// The kernel's number for the bus on header pins 3 and 5. It is 1 on Raspberry Pi OS, but on Debian's own kernel
/// bus 1 may be that of an HDMI socket.
int header_i2c_bus();

} // namespace joybridge
