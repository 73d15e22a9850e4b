// The dialogues in which `setup` adds, changes, renames and removes ports.

#include "setup/calibrate.hpp"
#include "support/simulated_pi.hpp"

namespace joybridge::test {

TEST_CASE("setup takes a gameport stick from questions to play") {
    SimulatedPi pi("# my comment\n" + atari_port);
    pi.start_service();
    CHECK(succeeded(pi.setup({}, Dialogue{at_the_menu("add"),
                                          {"Which stick?", "pc-gameport"},
                                          {"Which model?"},
                                          at_the_screen("1"),
                                          {"What is this port to be called?", "flight"},
                                          {"x=20, y=21, button1=16, button2=26"},
                                          {"Is it wired like this now", "y"},
                                          swinging("Push up:", 21, 0),
                                          swinging("Push down:", 21, 100),
                                          swinging("Push left:", 20, 0),
                                          swinging("Push right:", 20, 100)} +
                                     pressing({"Press button1:", "Press button2:"}, {16, 26}) +
                                     Dialogue{{"Calibrate flight now?", "n"}})));
    CHECK(pi.config().starts_with("# my comment\n" + atari_port));
    CHECK(read_all(pi.paths.config + ".bak") == "# my comment\n" + atari_port);
    pi.move(pot(20, 0) + ";close 23");
    CHECK(pi.axis("flight", ABS_X) == -32767);
    CHECK(pi.hardware.keys_down("one") == Keys{BTN_SOUTH});
}

TEST_CASE("setup points out wrong wires, and Ctrl-C changes nothing") {
    const std::string config = gameport_port;
    SimulatedPi pi(config);
    pi.move(no_pot(21));
    const std::string shown = pi.setup(
        {.port = "pc"}, {working("Axis y never charges", {"close 26"}),
                         {"(that was button2) Push up:"},
                         {"no answer. Its wire runs from plug pin 6 to header pin 40 (GPIO21)", Turn::ctrl_c}});
    CHECK(has(shown, "FAILED: interrupted, and nothing was changed"));
    CHECK(pi.config() == config);
}

TEST_CASE("setup learns the pins of a stick that is wired already") {
    SimulatedPi pi(atari_port);
    pi.start_service();
    pi.move("switch 9 9 gnd;switch 4 4 gnd;switch 14 14 gnd");
    const Dialogue each_control = pressing(direction_prompts, {9, 17, 4, 25}) + pressing({"Press fire:"}, {14});
    const std::string shown =
        pi.setup({.port = "ts2068"}, Dialogue{{"How many sticks?"}, at_the_screen("pins"), {"type find", "find"}} +
                                         each_control +
                                         Dialogue{{"GPIO17 belongs to port \"one\"", "y"},
                                                  at_the_screen("name"),
                                                  {"called?", "player1"},
                                                  at_the_screen()} +
                                         each_control);
    CHECK((has(shown, "Every control works") && !has(shown, "Goes to") && !has(shown, "wired like this")));
    CHECK(has(pi.config(), "pins = { up = 9, down = 17, left = 4, right = 25, fire = 14 }"));
    CHECK(pi.hardware.devices() == Strings{"player1"});
}

TEST_CASE("a second Nintendo pad shares the first one's latch and clock") {
    SimulatedPi pi("[port.first]\ntype = \"snes\"\n");
    pi.move("shift 0 nes 17 27 23");
    Dialogue dialogue{at_the_menu("nes"), {"latch=17, clock=27, data=23"}, {"wired like this now", "y"}};
    for (const auto& [prompt, bit] : {std::pair{"up:", 4},
                                      {"down:", 5},
                                      {"left:", 6},
                                      {"right:", 7},
                                      {"Press b:", 1},
                                      {"Press a:", 0},
                                      {"select:", 2},
                                      {"start:", 3}})
        dialogue.push_back(working(prompt, {"hold 0 " + std::to_string(1 << bit), "hold 0 0"}));
    CHECK(has(pi.setup({}, dialogue), "Every control works"));
}

TEST_CASE("replacing a port keeps its pins and its place") {
    SimulatedPi pi("[port.\"my stick\"]\ntype = \"atari\"\npins = { up = 4, fire = 5 }\n" + gameport_port);
    const std::string shown = pi.setup(
        {.name = "my stick"}, {at_the_menu("atari"), {"Which model?"}, {"Replace a port", "y"}, {"up=4, fire=5"}});
    CHECK((succeeded(shown) && !has(shown, "afresh")));
    CHECK(load_config(pi.paths.config).port_names() == Strings{"my stick", "pc"});
}

TEST_CASE("changing a port keeps its pins") {
    SimulatedPi pi("[port.p]\ntype = \"atari\"\npins = { up = 4, fire = 23 }\n");
    pi.start_service();
    CHECK(succeeded(
        pi.setup({}, {at_the_menu("change"), at_the_screen("output"), {"be used?", "keyboard"}, at_the_screen()})));
    pi.move("close 23");
    CHECK(pi.hardware.keys_down("p") == Keys{KEY_LEFTCTRL});
}

TEST_CASE("rename keeps the calibration, and remove keeps the rest of the config") {
    SimulatedPi pi("# mine\n" + gameport_port + atari_port);
    pi.start_service();
    CHECK(succeeded(pi.run([](const CommandContext& context) { calibrate_port(context, "pc"); },
                           calibrating({both_pots(30), both_pots(70), both_pots(50)}))));

    CHECK(succeeded(pi.setup(
        {}, {at_the_menu("5"), {"Which port?", "pc"}, {"new name?", "y"}, {"asks for a name", "flight"}})));
    pi.move(pot(20, 70));
    CHECK(pi.axis("flight", ABS_X) == 32767);

    pi.stop_service();
    CHECK(succeeded(pi.run([](const CommandContext& context) { rename_port(context, "flight", "yoke"); })));
    pi.start_service();
    CHECK(pi.axis("yoke", ABS_X) == 32767);

    CHECK(succeeded(pi.setup({}, {at_the_menu("remove yoke"), {"Remove the port yoke?"}})));
    pi.move("close 23");
    CHECK(pi.hardware.devices() == Strings{"one"});
    CHECK(pi.hardware.keys_down("one") == Keys{BTN_SOUTH});
    CHECK(pi.config().starts_with("# mine\n"));
}

TEST_CASE("setup finishes its work even if the service refuses the new config") {
    SimulatedPi pi(atari_port);
    pi.start_service();
    const Line taken(pi.hardware.board, Gpio(4), Mode::input, Bias::pull_up);
    const std::string shown = pi.setup({.controller = {.type = "atari", .pins = "fire=4"}});
    CHECK(has(shown, "To try the stick when it is wired"));
    CHECK(has(shown, "FAILED: GPIO4 is held"));
    CHECK(has(pi.config(), "fire = 4"));
}

TEST_CASE("setup puts a stick on an expander, and fixes two wires there") {
    SimulatedPi pi;
    pi.move("expander 0x21 1");
    pi.start_service();
    Dialogue dialogue{{"Which stick?", "atari"},    {"Which model?"}, at_the_screen("pins"),
                      {"type its address", "0x21"}, at_the_screen(),  {"wired like this now", "y"}};
    for (const auto& [prompt, line] :
         {std::pair{"up:", "A1"}, {"down:", "A0"}, {"left:", "A2"}, {"right:", "A3"}, {"fire:", "A4"}})
        dialogue.push_back(working(
            prompt, {std::string("contact 0x21:") + line + " 1", std::string("contact 0x21:") + line + " 0"}));
    CHECK(succeeded(pi.setup({}, dialogue + Dialogue{{"up is on 0x21:A1, down is on 0x21:A0"}})));
    pi.move("contact 0x21:A1 1");
    CHECK(pi.axis("player1", ABS_Y) == -32767);
}

TEST_CASE("an Arcade Bonnet moves over from Retrogame") {
    // It is at 0x26. Its six buttons are on A0 to A5, and its stick is on B0 to B3.
    SimulatedPi pi;
    pi.move("expander 0x26 1");
    pi.start_service();
    const std::string file = pi.folder.path() + "/retrogame.cfg";
    replace_file(file, "IRQ 17 0x26\nLEFTCTRL 128\nLEFTALT 129\nZ 130\nX 131\nSPACE 132\nENTER 133\nDOWN 136\nUP "
                       "137\nRIGHT 138\nLEFT 139\n");
    CHECK(succeeded(pi.setup({.import = file})));
    pi.move("contact 0x26:A0 1;contact 0x26:B1 1");
    CHECK(pi.hardware.keys_down("player1") == Keys{BTN_SOUTH});
    CHECK(pi.axis("player1", ABS_Y) == -32767);
}

} // namespace joybridge::test
