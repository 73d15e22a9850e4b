// The trial in which `setup` asks for each control, and fixes the config to match.

#include "support/simulated_pi.hpp"

#include <fmt/format.h>

namespace joybridge::test {
namespace {

// The GPIOs of plug pins 1 to 4, which are also the numbers of their contacts.
constexpr int pin1 = 17;
constexpr int pin2 = 18;
constexpr int pin3 = 27;
constexpr int pin4 = 22;

/// Two contacts change in turn, as on one axis of a mouse. Both start and end open.
Strings rolling(int first, int second, int cycles) {
    Strings moves;
    for (int cycle = 0; cycle < cycles; ++cycle)
        for (const char* verb : {"close", "open"})
            for (const int contact : {first, second})
                moves.push_back(fmt::format("{} {}", verb, contact));
    return moves;
}

Turn rolled(const std::string& direction, int first, int second) {
    return working(direction + ", for about 5 cm:", rolling(first, second, 100), 1ms);
}

int counts_from(SimulatedPi& pi, EventCode code, int first, int second) {
    const int before = pi.hardware.value("p", EV_REL, code);
    for (const std::string& move : rolling(first, second, 2))
        pi.move(move, 5ms);
    return pi.hardware.value("p", EV_REL, code) - before;
}

/// `codes` has a word for each prompt, which lists the contacts that close together.
Dialogue keying(const std::string& buttons, const std::string& codes) {
    Strings prompts = direction_prompts;
    for (const std::string& button : words(buttons))
        prompts.push_back("Press " + button + ":");
    Dialogue turns;
    for (const std::string& code : words(codes)) {
        const Strings contacts = split(code, ',');
        turns.push_back(working(prompts.at(turns.size()),
                                {"close " + join(contacts, ";close "), "open " + join(contacts, ";open ")}));
    }
    return turns;
}

/// Each control is a prompt and its bit in the mask of a model's command.
Dialogue masking(const std::string& command, const std::vector<std::pair<std::string, int>>& controls) {
    Dialogue turns;
    for (const auto& [prompt, bit] : controls)
        turns.push_back(working(prompt + ":", {fmt::format("{} {}", command, 1 << bit), command + " 0"}));
    return turns;
}

bool all_works(const std::string& transcript) {
    return succeeded(transcript) && has(transcript, "Every control works");
}

} // namespace

TEST_CASE("swapped and reversed axes and buttons are fixed, and then calibrated") {
    SimulatedPi pi(gameport_port + "deadzone = 5 # mine\n" + atari_port);
    pi.start_service();
    const std::string shown = pi.setup(
        {.port = "pc"},
        Dialogue{swinging("Push up:", 20, 100), swinging("Push down:", 20, 0), swinging("Push left:", 21, 0),
                 swinging("Push right:", 21, 100)} +
            pressing({"Press button1:", "Press button2:"}, {26, 16}) +
            Dialogue{
                {"x is on GPIO21, y is on GPIO20, button1 is on GPIO26, button2 is on GPIO16, y is turned round"},
                {"Calibrate pc now?"}} +
            calibrating({both_pots(20), both_pots(80), both_pots(50)}));
    CHECK(shown.ends_with("Calibration saved. "));
    CHECK_FALSE((has(shown, " ok ") || has(shown, "Every control works")));
    pi.move(both_pots(80) + ";close 26");
    CHECK(pi.axis("pc", ABS_X) == 32767);
    CHECK(pi.axis("pc", ABS_Y) == -32767);
    CHECK(pi.hardware.keys_down("pc") == Keys{BTN_TRIGGER});
    CHECK(has(pi.config(), "deadzone = 5 # mine"));
}

TEST_CASE("a fix that is declined changes nothing, and is no success") {
    SimulatedPi pi(gameport_port);
    const std::string shown =
        pi.setup({}, Dialogue{at_the_menu("pc"), swinging("Push up:", 21, 100), swinging("Push down:", 21, 0),
                              swinging("Push left:", 20, 0), swinging("Push right:", 20, 100)} +
                         pressing({"Press button1:", "Press button2:"}, {16, 26}) +
                         Dialogue{{"Fix the config", "n"}, {"again?"}});
    CHECK(
        has(shown,
            "Push up: WRONG: it is the other way round Push down: WRONG: it is the other way round Push left: ok"));
    CHECK_FALSE((succeeded(shown) || has(shown, "Games now see")));
    CHECK(pi.config() == gameport_port);
}

TEST_CASE("swapped switches and a wire on the wrong pin are fixed") {
    SimulatedPi pi(atari_port);
    CHECK(succeeded(pi.setup({.port = "one"}, pressing(direction_prompts, {18, 27, 17, 22}) +
                                                  pressing({"Press fire:"}, {24}) + Dialogue{{"Fix the config"}})));
    CHECK(has(pi.config(), "up = 18, down = 27, left = 17, right = 22, fire = 24"));
}

TEST_CASE("a TI pair whose select wires are swapped is fixed") {
    SimulatedPi pi("[port.one]\ntype = 'ti99'\n[port.two]\ntype = 'ti99'\nplayer = 2\n");
    Dialogue dialogue;
    for (auto [contact, common] : {std::pair{0, 25}, {10, 24}}) {
        dialogue = dialogue + pressing(direction_prompts, {contact, contact + 1, contact + 2, contact + 3}) +
                   pressing({"Press fire:"}, {contact + 4});
        for (const int line : {17, 18, 27, 22, 23})
            pi.hardware.wire(fmt::format("switch {} {} {} diode", contact++, line, common));
    }
    pi.start_service();
    CHECK(succeeded(pi.setup({.port = "two"}, dialogue + Dialogue{{"Fix the config"}})));
    pi.move("close 4");
    CHECK(pi.hardware.keys_down("one") == Keys{BTN_SOUTH});
    CHECK(pi.hardware.keys_down("two").empty());
}

TEST_CASE("a paddle that is wired to the wrong end of its pot is turned round") {
    SimulatedPi pi("[port.p]\ntype = 'atari-paddles'\npins = { x = 20 }\n");
    pi.move(pot(20, 300, 2.2));
    CHECK(succeeded(pi.setup(
        {.port = "p"},
        {working("leave it fully right", {pot(20, 0, 2.2), pot(20, 1000, 2.2)}), {""}, {"Fix the config"}})));
    CHECK(has(pi.config(), "axes = { x = { invert = true } }"));
}

TEST_CASE("a spinner that turns the wrong way is fixed") {
    SimulatedPi pi("[port.p]\ntype = 'atari-driving'\n");
    // Turning left closes pin 1 first, and that is on GPIO18 here.
    CHECK(succeeded(pi.setup({.port = "p"}, Dialogue{working("to the left:", rolling(18, 17, 2), 30ms),
                                                     working("to the right:", rolling(17, 18, 4), 30ms)} +
                                                pressing({"Press fire:"}, {23}) +
                                                Dialogue{{"Fix the config to match?"}})));
    CHECK(has(pi.config(), "phase1 = 18, phase2 = 17"));
}

TEST_CASE("a SideWinder is recognised and tried") {
    const std::string rest = "pose 512 512 256 0 0";
    SimulatedPi pi("[port.p]\ntype = 'pc-gameport'\nmodel = 'sidewinder'\npins = { clock = 16, data0 = 26, data1 = "
                   "12, data2 = 13, trigger = 19 }\n");
    pi.move("sidewinder 3d-pro 3 19 16 26 12 13;" + rest + " 0");
    Dialogue dialogue{{"This is a SideWinder 3D Pro."}};
    for (const auto& [prompt, pose] : {std::pair{"up:", "512 0 256 0"},
                                       {"down:", "512 1023 256 0"},
                                       {"left:", "0 512 256 0"},
                                       {"right:", "1023 512 256 0"},
                                       {"x2 left:", "512 512 0 0"},
                                       {"x2 right:", "512 512 511 0"},
                                       {"then back:", "512 512 256 1023"}})
        dialogue.push_back(working(prompt, {fmt::format("pose {} 0 0", pose), rest + " 0"}));
    for (int bit = 0; bit < 8; ++bit)
        dialogue = dialogue + masking(rest, {{fmt::format("Press button{}", bit + 1), bit}});
    dialogue.push_back(working("hat 1 up:", {"pose 512 512 256 0 1 0"}));
    CHECK(all_works(pi.setup({.port = "p"}, dialogue)));
    CHECK(has(pi.config(), "\nmodel = \"sidewinder-3d-pro\""));
}

TEST_CASE("an ST mouse in an Amiga port is recognised") {
    SimulatedPi pi("[port.p]\ntype = 'amiga-mouse'\n");
    pi.start_service();
    CHECK(all_works(pi.setup({.port = "p"}, Dialogue{rolled("to the right", pin2, pin1),
                                                     {"This is an Atari ST mouse."},
                                                     rolled("to the right", pin2, pin1),
                                                     rolled("towards you", pin4, pin3)} +
                                                pressing({"the left button:", "the right button:"}, {23, 24}))));
    CHECK(has(pi.config(), "\ntype = \"st-mouse\""));
    CHECK(counts_from(pi, REL_X, pin2, pin1) == 8);
}

TEST_CASE("an Amiga mouse with two wires exchanged is recognised and fixed") {
    SimulatedPi pi("[port.p]\ntype = 'st-mouse'\npins = { 1 = 17, 2 = 18, 3 = 27, 4 = 22 }\n");
    pi.start_service();
    CHECK(succeeded(pi.setup({.port = "p"}, {rolled("to the right", pin2, pin4),
                                             {"This is an Amiga mouse."},
                                             rolled("to the right", pin2, pin4),
                                             rolled("towards you", pin3, pin1),
                                             {"y is turned round. Fix the config"}})));
    CHECK(counts_from(pi, REL_Y, pin3, pin1) == 8);
}

TEST_CASE("a broken wire of a mouse is named") {
    SimulatedPi pi("[port.p]\ntype = 'amiga-mouse'\n");
    CHECK_FALSE(succeeded(
        pi.setup({.port = "p"}, {rolled("to the right", pin2, 16),
                                 {"Check xb. Its wire runs from plug pin 4 to header pin 15", Turn::ctrl_c}})));
}

TEST_CASE("a trackball passes its trial") {
    SimulatedPi pi("[port.p]\ntype = 'atari-trakball'\n");
    CHECK(all_works(
        pi.setup({.port = "p"}, Dialogue{rolled("to the right", pin2, 16), rolled("towards you", pin4, 16)} +
                                    pressing({"a fire button:"}, {23}))));
}

TEST_CASE("a Saturn pad passes its trial") {
    SimulatedPi pi("[port.p]\ntype = 'saturn'\n");
    pi.move("saturn 1 25 24 17 18 27 22");
    CHECK(all_works(pi.setup({.port = "p"}, masking("saturn-press", {{"up", 0},
                                                                     {"down", 1},
                                                                     {"left", 2},
                                                                     {"right", 3},
                                                                     {"b", 5},
                                                                     {"c", 6},
                                                                     {"y", 8},
                                                                     {"a", 4},
                                                                     {"x", 7},
                                                                     {"z", 9},
                                                                     {"start", 12},
                                                                     {"l", 10},
                                                                     {"r", 11}}))));
}

TEST_CASE("a PC Engine pad passes its trial") {
    SimulatedPi pi("[port.p]\ntype = 'pc-engine'\n");
    pi.move("pce 6 24 25 17 18 27 22");
    CHECK(all_works(pi.setup({.port = "p"}, masking("pce-press", {{"up", 0},
                                                                  {"down", 1},
                                                                  {"left", 2},
                                                                  {"right", 3},
                                                                  {" II", 5},
                                                                  {" I", 4},
                                                                  {" V", 10},
                                                                  {" III", 8},
                                                                  {" IV", 9},
                                                                  {" VI", 11},
                                                                  {"Select", 6},
                                                                  {"Run", 7}}))));
}

TEST_CASE("an Intellivision controller passes its trial") {
    SimulatedPi pi("[port.p]\ntype = 'intellivision'\n");
    for (const auto& [pin, gpio] : {std::pair{1, 17}, {2, 18}, {3, 27}, {4, 22}, {6, 23}, {7, 24}, {8, 25}})
        pi.hardware.wire(fmt::format("switch {} {} gnd", pin, gpio));
    CHECK(all_works(pi.setup(
        {.port = "p"}, keying("top lower1 lower2 key1 key2 key3 clear enter key4 key5 key6 key7 key8 key9 key0",
                              "2 4 1 3 6,8 7,8 6,7 4,6 4,7 4,8 1,6 1,8 3,6 3,7 3,8 2,6 2,7 2,8 1,7"))));
}

TEST_CASE("a ColecoVision controller passes its trial") {
    // Contacts 1 to 4 and 6 join those plug pins to the keypad's common, and 11 and up join them to the stick's.
    SimulatedPi pi("[port.p]\ntype = 'coleco'\n");
    for (const auto& [first, common] : {std::pair{0, 25}, {10, 24}})
        for (const auto& [pin, gpio] : {std::pair{1, 17}, {2, 18}, {3, 27}, {4, 22}, {6, 23}})
            pi.hardware.wire(fmt::format("switch {} {} {} diode", first + pin, gpio, common));
    CHECK(all_works(
        pi.setup({.port = "p"}, keying("fire fire2 key1 key2 key3 star hash key4 key5 key6 key7 key8 key9 key0",
                                       "11 12 13 14 16 6 4 3 1,4 2,4 1,3 1,2,3 2,3 1 3,4 2,3,4 2 1,2"))));
}

TEST_CASE("a stick with no springs that is first moved along the wrong axis is asked again") {
    const std::string config = gameport_port + "axes = { x.spring = false, y.spring = false }\n";
    SimulatedPi pi(config);
    const std::string shown =
        pi.setup({.port = "pc"}, Dialogue{swinging("Move x", 21, 0, 100),
                                          {""},
                                          swinging("once more", 20, 0, 100),
                                          {""},
                                          swinging("Move y", 21, 0, 100),
                                          {""}} +
                                     pressing({"Press button1:", "Press button2:"}, {16, 26}));
    CHECK(has(shown, "Every control works"));
    CHECK(pi.config() == config);
}

} // namespace joybridge::test
