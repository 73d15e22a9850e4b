// `setup` and `doctor` name the likeliest cause, and never blame good wiring.

#include "diagnosis/doctor.hpp"
#include "support/simulated_pi.hpp"

namespace joybridge::test {
namespace {

const std::string far_stick = "[port.p]\ntype = 'atari'\npins = { up = '0x20:A0', fire = '0x20:A4' }\n";

Turn tapping(const std::string& prompt, const std::string& line) {
    return working(prompt, {"contact " + line + " 1", "contact " + line + " 0"});
}

/// The simulated devices have no nodes, which `doctor` rightly calls a fault.
std::string doctors_findings(SimulatedPi& pi) {
    std::string shown = pi.run([](const CommandContext& context) { run_doctor(context); });
    shown.erase(0, shown.find("joybridge reload`.") + 1);
    return shown;
}

} // namespace

TEST_CASE("when nothing answers, the common is named and no wire is blamed") {
    SimulatedPi pi(atari_port);
    pi.owner.then_presses_enter = true;
    const std::string shown = pi.setup({.port = "one"});
    CHECK(has(shown, "Most likely the common, which is the wire that all its switches share, is not connected. It "
                     "runs from plug pin 8"));
    CHECK_FALSE(has(shown, "Its wire runs"));
    CHECK_FALSE(has(shown, "Press fire"));
}

TEST_CASE("a panel with no joystick is asked for a button before its common is blamed") {
    SimulatedPi pi("[port.p]\ntype = 'arcade'\npins = { up = 17, down = 18, left = 27, right = 22, a = 23 }\n");
    pi.owner.then_presses_enter = true;
    const Dialogue skipping{{"Push up:"}, {"Push down:"}, {"Push left:"}, {"Push right:"}};
    CHECK_FALSE(has(pi.setup({.port = "p"}, skipping + pressing({"Press a:"}, {23})), "Nothing answers"));
}

TEST_CASE("a SNES pad whose latch and clock are swapped has those two named") {
    SimulatedPi pi("[port.p]\ntype = 'snes'\n");
    pi.move("shift 0 snes 27 17 22");
    pi.owner.then_presses_enter = true;
    const std::string shown = pi.setup({.port = "p"});
    CHECK(has(shown, "latch (GPIO17) and clock (GPIO27) are swapped"));
    CHECK_FALSE(has(shown, "Push down"));
}

TEST_CASE("a Mega Drive pad is tried again with its fixed pins") {
    SimulatedPi pi("[port.p]\ntype = 'megadrive'\n");
    pi.move("pad 6 25 18 17 27 22 23 24");
    const auto pressing_bits = [](const std::vector<std::pair<const char*, int>>& buttons) {
        Dialogue turns;
        for (const auto& [prompt, bit] : buttons)
            turns.push_back(working(prompt, {"press " + std::to_string(1 << bit), "press 0"}));
        return turns;
    };
    const Dialogue wired =
        pressing_bits({{"up:", 0}, {"down:", 1}, {"left:", 2}, {"right:", 3}, {"button B:", 4}, {"button C:", 5}});
    const std::string shown = pi.setup({.port = "p"}, wired + Dialogue{{"Fix the config"}} + wired +
                                                          pressing_bits({{"button Y:", 9},
                                                                         {"button A:", 6},
                                                                         {"button X:", 10},
                                                                         {"button Z:", 8},
                                                                         {"Mode:", 11},
                                                                         {"Start:", 7}}));
    CHECK(has(shown, "Every control works."));
    CHECK(succeeded(shown));
}

TEST_CASE("an expander at another address is looked for, and a switch on another of its lines is found") {
    SimulatedPi pi(far_stick);
    pi.move("expander 0x21 1");
    CHECK(succeeded(pi.setup({.port = "p"}, {{"0x20 to 0x27? This only reads"},
                                             {"A chip answers at 0x21"},
                                             tapping("Push up:", "0x21:A0"),
                                             tapping("Press fire:", "0x21:B2"),
                                             {"fire is on 0x21:B2"}})));
    CHECK(has(pi.config(), R"(pins = { up = "0x21:A0", fire = "0x21:B2" })"));
}

TEST_CASE("the pins of a stick on an expander are learned") {
    SimulatedPi pi;
    pi.move("expander 0x24 1");
    CHECK(succeeded(pi.setup({.controller = {.type = "ts2068"}, .learn = true}, {{"up:"},
                                                                                 {"down:"},
                                                                                 {"left:"},
                                                                                 {"right:"},
                                                                                 {"fire:"},
                                                                                 {"This only reads"},
                                                                                 {"at 0x24 an MCP23017"},
                                                                                 tapping("up:", "0x24:B1"),
                                                                                 {"down:"},
                                                                                 {"left:"},
                                                                                 {"right:"},
                                                                                 tapping("fire:", "0x24:A3")})));
    CHECK(has(pi.config(), R"(pins = { up = "0x24:B1", fire = "0x24:A3" })"));
}

TEST_CASE("a pin that blinks by itself is not learned") {
    SimulatedPi pi;
    for (int blink = 1; blink < 10; ++blink)
        pi.hardware.wire(blink % 2 == 1 ? "close 26" : "open 26", blink * 500ms);
    CHECK(has(pi.setup({.controller = {.type = "ts2068"}, .learn = true},
                       {working("up:", {"open 17", "close 17", "open 17"}, 600ms),
                        {"down:"},
                        {"left:"},
                        {"right:"},
                        {"fire:"}}),
              "GPIO26 is low or changes by itself"));
    CHECK(has(pi.config(), "pins = { up = 17 }"));
}

TEST_CASE("doctor finds no fault in paddles that are turned fully right") {
    SimulatedPi pi("[port.p]\ntype = 'atari-paddles'\n");
    pi.move(pot(20, 0, 2.2) + ";" + pot(21, 0, 2.2));
    pi.start_service();
    CHECK_FALSE(has(doctors_findings(pi), "FAULT"));
}

TEST_CASE("doctor blames a faulty expander, and not its switches") {
    SimulatedPi pi(far_stick);
    pi.move("expander 0x20 1;contact 0x20:A4 1");
    pi.start_service();
    pi.move("sda-grounded 1");
    const std::string shown = doctors_findings(pi);
    CHECK(has(shown, "does not keep its settings Most likely SDA is shorted to ground"));
    CHECK_FALSE(has(shown, "stuck on"));
}

TEST_CASE("doctor suggests debounce_ms for a keypad whose contacts close apart") {
    SimulatedPi pi("[port.p]\ntype = 'intellivision'\n");
    pi.start_service();
    pi.move("close 22;close 23");
    pi.move("open 22;open 23");
    CHECK_FALSE(has(doctors_findings(pi), "debounce_ms"));
    pi.move("close 22", 5ms);
    pi.move("close 23");
    pi.move("open 22;open 23");
    CHECK(has(doctors_findings(pi), "debounce_ms = 10"));
}

TEST_CASE("the header's I2C bus is found by its place in the device tree") {
    const SimulatedPi pi;
    const auto add_bus = [&](const std::string& name, const std::string& node) {
        const std::string folder = pi.folder.path() + "/sys/bus/i2c/devices/" + name;
        make_folders(folder);
        std::filesystem::create_symlink("../../firmware/devicetree/base/soc/" + node, folder + "/of_node");
    };
    CHECK(kernel_bus_of(parse_config(far_stick, "")) == 1);
    add_bus("i2c-1", "i2c@7ef09500");
    CHECK(kernel_bus_of(parse_config(far_stick, "")) != 1);
    add_bus("i2c-3", "i2c@7e804000");
    CHECK(kernel_bus_of(parse_config(far_stick, "")) == 3);
    CHECK(kernel_bus_of(parse_config("i2c_bus = 1\n" + far_stick, "")) == 1);
}

} // namespace joybridge::test
