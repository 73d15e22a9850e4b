// Finding the I2C bus of the header.

#include "service/runtime/hardware.hpp"
#include "support/helpers.hpp"

namespace joybridge::test {

TEST_CASE("the header's I2C bus is found by its place in the device tree") {
    const TemporaryFolder root;
    const std::string on_an_expander = "[port.p]\ntype = 'atari'\npins.up = '0x20:A0'\n";
    const PretendedSystem pretence({.root = root.path()});
    const auto add_bus = [&](const std::string& name, const std::string& node) {
        const std::string folder = root.path() + "/sys/bus/i2c/devices/" + name;
        make_folders(folder);
        std::filesystem::create_symlink("../../firmware/devicetree/base/soc/" + node, folder + "/of_node");
    };
    CHECK(kernel_bus_of(parse_config(on_an_expander, "")) == 1);
    add_bus("i2c-1", "i2c@7ef09500");
    CHECK(kernel_bus_of(parse_config(on_an_expander, "")) != 1);
    add_bus("i2c-3", "i2c@7e804000");
    CHECK(kernel_bus_of(parse_config(on_an_expander, "")) == 3);
    CHECK(kernel_bus_of(parse_config("i2c_bus = 1\n" + on_an_expander, "")) == 1);
}

} // namespace joybridge::test
