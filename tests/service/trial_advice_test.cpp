// The trial in `setup` names the likeliest cause of a fault, and never blames good wiring.

#include "support/simulated_pi.hpp"

namespace joybridge::test {
namespace {

Turn tapping(const std::string& prompt, const std::string& line) {
    return working(prompt, {"contact " + line + " 1", "contact " + line + " 0"});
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
    SimulatedPi pi(expander_port);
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

} // namespace joybridge::test
