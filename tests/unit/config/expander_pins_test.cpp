#include "config/edit/free_pins.hpp"
#include "support/helpers.hpp"
#include "wiring/render.hpp"

namespace joybridge::test {

TEST_CASE("an expander's line is written as its address and its name") {
    CHECK(pins_text(
              port_with("type = 'atari'\npins = { up = ' 0X27:b7', down = '0x20:GPA1', fire = 4 }").wiring.wires) ==
          "up=0x27:B7,down=0x20:A1,fire=4");
    for (const std::string wrong :
         {"0x28:A0", "0x1f:A0", "0x20:A8", "0x20:C0", "0x20", "0x20:", "20:A0", "0x20:A0:1"})
        CHECK(has(refusal_of([&] { port_with("type = 'atari'\npins.up = '" + wrong + "'"); }), "0x20 to 0x27"));
    CHECK(has(refusal_of([] { port_with("type = 'atari'\npins = { up = 0x20:A0 }"); }), "Write \"0x20:A0\""));
    CHECK_THROWS_AS(port_with("type = 'atari'\npins.up = " + std::to_string(0x2000)), UsageError);
}

TEST_CASE("an expander is refused for anything but a switch to ground, with the reason") {
    const std::map<std::string, const char*> reasons{
        {"type = 'pc-gameport'\npins = { x = '0x20:A0' }", "has to be timed"},
        {"type = 'st-mouse'\npins = { xa = '0x20:A0', xb = 4, ya = 5, yb = 6 }", "has to be timed"},
        {"type = 'pc-gameport'\nmodel = 'gravis-gamepad-pro'\npins = { clock = 4, data = '0x20:A0' }",
         "has to be timed"},
        {"type = 'snes'\npins = { latch = 4, clock = 5, data = '0x20:A0' }", "in step"},
        {"type = 'ti99'\npins = { up = '0x20:A0', common = 4 }", "in step"},
        {"type = 'ti99'\npins = { up = 4, common = '0x20:A0' }", "only ever inputs"},
        {"type = 'arcade'\npins = { up = 4, ground1 = '0x20:A0' }", "only ever inputs"},
        {"type = 'apple2'\npins = { button0 = '0x20:A0' }", "no pull-down"},
        {"type = 'atari'\npins = { up = '0x20:A0' }\npolarity.up = 'high'", "no pull-down"},
        {"type = 'atari'\npins = { up = '0x20:A0', down = 2 }", "need for their I2C bus"},
        {"type = 'atari'\npins = { up = '0x20:A0', down = '0x20:a0' }", "0x20:A0 is used twice"}};
    for (const auto& one : reasons) {
        INFO(one.first);
        CHECK(has(refusal_of([&] { port_with(one.first); }), one.second));
    }
    CHECK(parse_config("i2c_bus = 3\n[port.p]\ntype = 'atari'\npins = { up = '0x20:A0', down = 2 }", "").i2c_bus ==
          3);
}

TEST_CASE("an address alone takes free lines, and leaves out A7 and B7") {
    const Config config =
        parse_config("[port.a]\ntype = 'atari'\npins = { up = '0x20:A0', down = '0x20:A1', fire = '0x20:A4' }", "");
    CHECK(with_expander_lines({.type = "atari", .pins = "0x20"}, config) ==
          "up=0x20:A2,down=0x20:A3,left=0x20:A5,right=0x20:A6,fire=0x20:B0");
    CHECK(
        has(refusal_of([&] { with_expander_lines({.type = "arcade", .pins = "0x20"}, config); }), "only 11 free"));
}

TEST_CASE("an expander's diagram has its supply, its address and its legs") {
    const Circuit circuit =
        circuit_of(port_with("type = 'atari'\npins = { up = '0x25:A0', down = '0x25:B7' }"), {});
    Strings wires;
    for (const Connection& connection : circuit.connections)
        if (connection.signal.starts_with("0x25 "))
            wires.push_back(connection.signal.substr(5) + "=" + connection.destination());
    CHECK(join(wires) ==
          "VDD=3.3 V, VSS=ground, RESET=3.3 V, ADDR0=3.3 V, ADDR1=ground, ADDR2=3.3 V, SDA=GPIO2, SCL=GPIO3");
    CHECK(circuit.chips.at(0).legs.at(21 - 1).goes_to == "plug pin 1 (up)");
    CHECK(circuit.chips[0].legs.at(8 - 1).goes_to == "plug pin 2 (down)");
    CHECK(circuit.chips[0].legs.at(12 - 1).goes_to == "GPIO3");
    CHECK(has(join(circuit.warnings), "move the wire on 0x25:B7"));
}

} // namespace joybridge::test
