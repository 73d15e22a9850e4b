#include "gpio/i2c.hpp"
#include "base/files.hpp"
#include "base/system.hpp"
#include "base/text.hpp"

extern "C" {
#include <i2c/smbus.h>
}
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>

#include <filesystem>
#include <string_view>

namespace joybridge {

template <typename Transfer> int KernelI2cBus::talk_to(int address, Transfer transfer) {
    if (!fd_) {
        const int fd = open(path_.c_str(), O_RDWR | O_CLOEXEC);
        if (fd < 0)
            return errno == EACCES || errno == EPERM ? -EACCES : -ENOENT;
        fd_ = Fd(fd);
        address_ = 0;
    }
    // This is refused with EBUSY if a kernel driver has the chip.
    if (address != address_ && ioctl(fd_.get(), I2C_SLAVE, address) != 0)
        return -errno;
    address_ = address;
    const int result = transfer(fd_.get());
    // The kernel cannot remove a bus while its node is open, and the bus may be on its way out.
    if (result < 0)
        fd_ = Fd();
    return result;
}

int KernelI2cBus::read_byte(int address) { return talk_to(address, i2c_smbus_read_byte); }

int KernelI2cBus::read_word(int address, std::uint8_t first_register) {
    return talk_to(address, [&](int fd) { return i2c_smbus_read_word_data(fd, first_register); });
}

int KernelI2cBus::write_word(int address, std::uint8_t first_register, std::uint16_t value) {
    return talk_to(address, [&](int fd) { return i2c_smbus_write_word_data(fd, first_register, value); });
}

int KernelI2cBus::write_byte(int address, std::uint8_t one_register, std::uint8_t value) {
    return talk_to(address, [&](int fd) { return i2c_smbus_write_byte_data(fd, one_register, value); });
}

void review_i2c_access(int bus) {
    constexpr std::string_view action = "change";
    const std::string path = "/sys/class/i2c-dev/i2c-" + std::to_string(bus) + "/uevent";
    if (const Fd uevent{open(path.c_str(), O_WRONLY | O_CLOEXEC)}) [[maybe_unused]]
        const ssize_t written = write(uevent.get(), action.data(), action.size());
}

int header_i2c_bus() {
    // No kernel has this many buses, so the expanders are then reported as having none.
    constexpr int no_bus = 999;
    int bus = 1;
    for (const std::string& folder : files_in(this_system().root + "/sys/bus/i2c/devices")) {
        std::error_code missing;
        const std::string node = std::filesystem::read_symlink(folder + "/of_node", missing).filename();
        const long long number =
            name_in(folder).starts_with("i2c-") ? to_integer(name_in(folder).substr(4)).value_or(-1) : -1;
        // These are the controller's nodes in the device tree of a Pi 0 to 4, and of a Pi 5.
        if (number >= 0 && (node == "i2c@7e804000" || node == "i2c@74000"))
            return static_cast<int>(number);
        if (number == 1 && !node.empty())
            bus = no_bus;
    }
    return bus;
}

} // namespace joybridge
