// The dialogue of `calibrate`, and what `setup` asks about pedals and springs.

#include "setup/calibrate.hpp"
#include "support/simulated_pi.hpp"

namespace joybridge::test {
namespace {

std::string calibrate_pc(SimulatedPi& pi, const Dialogue& dialogue) {
    return pi.run([](const CommandContext& context) { calibrate_port(context, "pc"); }, dialogue);
}

Dialogue sweeping(double low, double high, double rest = 50) {
    return calibrating({both_pots(low), both_pots(high), both_pots(rest)});
}

} // namespace

TEST_CASE("calibrate gives a stick of short travel its full range") {
    SimulatedPi pi(gameport_port);
    pi.start_service();
    const std::string shown = calibrate_pc(pi, sweeping(20, 80));
    CHECK((shown.ends_with("Calibration saved. ") && !has(shown, "too small")));
    pi.move(pot(20, 80) + ";" + pot(21, 20));
    CHECK(pi.axis("pc", ABS_X) == 32767);
    CHECK(pi.axis("pc", ABS_Y) == -32767);
}

TEST_CASE("calibrate points out a centre that was held over") {
    SimulatedPi pi(gameport_port);
    pi.start_service();
    pi.move(pot(20, 18));
    const std::string shown = calibrate_pc(pi, sweeping(0, 100));
    CHECK((succeeded(shown) && has(shown, "the centre of x is far from the middle") && !has(shown, "centre of y")));
}

TEST_CASE("a paddle may start its calibration at its quickest end") {
    SimulatedPi pi("[port.pc]\ntype = 'atari-paddles'\n");
    pi.move(pot(20, 0, 2.2) + ";" + no_pot(21));
    pi.start_service();
    const std::string shown = calibrate_pc(pi, calibrating({pot(20, 100, 2.2), pot(20, 0, 2.2)}));
    CHECK((has(shown, "y does not answer") && has(shown, "Calibration saved")));
    pi.move(pot(20, 100, 2.2));
    CHECK(pi.axis("pc", ABS_X) == -32767);
}

TEST_CASE("calibrate names a better capacitor for a slow board, and for a small pot") {
    SimulatedPi pi(gameport_port);
    SECTION("a slow board") {
        pi.move("access 5000;gpiomem none");
        pi.start_service();
        CHECK(has(calibrate_pc(pi, sweeping(0, 100)),
                  "too small to resolve well Change its capacitor from 10 nF to 22 nF"));
    }
    SECTION("a small pot") {
        pi.move(both_pots(5));
        pi.start_service();
        CHECK(has(calibrate_pc(pi, sweeping(0, 10, 5)), "fit a larger capacitor, of 100 nF"));
    }
}

TEST_CASE("calibrate names a pedal as the cause of an axis that moves only one way") {
    SimulatedPi pi(gameport_port);
    pi.move(pot(21, 95));
    pi.start_service();
    CHECK(has(calibrate_pc(pi, calibrating({pot(21, 5)})), "If y is a pedal"));
}

TEST_CASE("calibrate learns the levels of a clone's hat") {
    SimulatedPi pi(
        "[port.pc]\ntype = 'pc-gameport'\nmodel = 'thrustmaster-fcs'\npins = { x = 20, y = 21, y2 = 19 }\n");
    pi.move(pot(19, 82));
    pi.start_service();
    Dialogue dialogue = sweeping(0, 100);
    for (const auto& [direction, kilohms] : {std::pair{"up", 15}, {"right", 35}, {"down", 55}, {"left", 73}})
        dialogue = dialogue + Dialogue{working(std::string("Hold the hat ") + direction, {pot(19, kilohms)}), {""}};
    CHECK(has(calibrate_pc(pi, dialogue), "Calibration saved"));
    for (const auto& [kilohms, x, y] : {std::array{82, 0, 0}, {15, 0, -1}, {35, 1, 0}, {55, 0, 1}, {73, -1, 0}}) {
        pi.move(pot(19, kilohms), 300ms);
        CHECK(pi.axis("pc", ABS_HAT0X) == x);
        CHECK(pi.axis("pc", ABS_HAT0Y) == y);
    }
}

TEST_CASE("setup takes a wheel whose pedals rest at opposite ends") {
    SimulatedPi pi;
    pi.move(pot(21, 95) + ";" + pot(24, 5));
    pi.start_service();
    const std::string shown =
        pi.setup({}, Dialogue{{"Which stick?", "pc-gameport"},
                              {"Which model?", "wheel"},
                              {"x=20, y=21, x2=24"},
                              {"wired like this now", "y"},
                              swinging("Push left:", 20, 0),
                              swinging("Push right:", 20, 100),
                              swinging("the accelerator:", 21, 5, 95),
                              swinging("the brake:", 24, 95, 5)} +
                         pressing({"Press button1:", "Press button2:"}, {16, 26}) +
                         Dialogue{{"Press button3:"},
                                  {"Press button4:"},
                                  {"button3 did not answer", "n"},
                                  {"button4 did not answer", "n"},
                                  {"Fix the config"},

                                  {"Calibrate player1 now?"}} +
                         calibrating({pot(20, 0) + ";" + pot(21, 5) + ";" + pot(24, 95), pot(20, 100),
                                      pot(20, 50) + ";" + pot(21, 95) + ";" + pot(24, 5)}));
    CHECK(has(shown, "Calibration saved"));
    const auto values = [&] {
        return std::array{pi.axis("player1", ABS_X), pi.axis("player1", ABS_RZ), pi.axis("player1", ABS_Z)};
    };
    CHECK(values() == std::array{0, -32767, -32767});
    pi.move(pot(21, 5));
    CHECK(values() == std::array{0, 32767, -32767});
    pi.move(pot(21, 95) + ";" + pot(24, 95));
    CHECK(values() == std::array{0, -32767, 32767});
    CHECK(pi.status("player1").buttons.size() == 2);
}

TEST_CASE("setup asks about pedals that were taken for a stick's axes") {
    SimulatedPi pi(
        "[port.p]\ntype = 'pc-gameport'\noutput = 'gamepad'\npins = { x = 20, y = 21, x2 = 24, y2 = 25 }\n");
    pi.move(pot(21, 95) + ";" + pot(24, 95) + ";" + no_pot(25));
    pi.start_service();
    const std::string shown = pi.setup({.port = "p"}, {swinging("Push up:", 21, 5, 95),
                                                       {"Push down:"},
                                                       swinging("Push left:", 20, 0),
                                                       swinging("Push right:", 20, 100),
                                                       swinging("x2 left:", 24, 5, 95),
                                                       {"x2 right:"},
                                                       {"Move y2"},
                                                       {"Axis y rests at one end", "y"},
                                                       {"[accelerator]"},
                                                       {"Axis x2 rests at one end", "y"},
                                                       {"[brake]"},
                                                       {"y2 did not answer", "n"},
                                                       {"Fix the config"},
                                                       {"Calibrate p now?", "n"}});
    CHECK((succeeded(shown) && !has(shown, "GPIO21")));
    pi.move(pot(24, 5));
    CHECK(pi.axis("p", ABS_RZ) == -32767);
    CHECK(pi.axis("p", ABS_Z) == 32767);
}

TEST_CASE("an Apple stick with its springs switched off keeps the centre that was set") {
    SimulatedPi pi;
    pi.move(pot(20, 22) + ";" + pot(21, 128) + ";switch 16 16 3v3;switch 26 26 3v3");
    pi.start_service();
    const std::string shown =
        pi.setup({}, Dialogue{{"Which stick?", "apple2"},
                              {"Which plug"},
                              at_the_screen("springs"),
                              at_the_screen(),
                              {"wired like this now", "y"},
                              swinging("leave it fully right", 20, 0, 150),
                              {""},
                              swinging("leave it pulled back", 21, 0, 150),
                              {""}} +
                         pressing({"Press button0:", "Press button1:"}, {16, 26}) +
                         Dialogue{working("Calibrate player1 now?", {pot(20, 65) + ";" + pot(21, 75)}), {""}} +
                         calibrating({both_pots(0), both_pots(150), pot(20, 87)}));
    CHECK(has(shown, "Calibration saved"));
    pi.stop_service();
    pi.start_service();
    pi.move("", 3s);
    for (const auto& [kilohms, least, most] :
         {std::array{150, 32767, 32767}, {65, -400, 400}, {0, -32767, -32767}}) {
        pi.move(pot(20, kilohms));
        CHECK((least <= pi.axis("player1", ABS_X) && pi.axis("player1", ABS_X) <= most));
    }
}

} // namespace joybridge::test
