// The dialogue of `calibrate`, and what `setup` asks about pedals and springs.

#include "setup/calibrate.hpp"
#include "workshop.hpp"

namespace joybridge::test {
namespace {

std::string calibrate_pc(Workshop& shop, const Dialogue& dialogue) {
    return shop.run([](const Context& context) { calibrate_port(context, "pc"); }, dialogue);
}

Dialogue sweeping(double low, double high, double rest = 50) {
    return calibrating({both_pots(low), both_pots(high), both_pots(rest)});
}

} // namespace

TEST_CASE("calibrate gives a stick of short travel its full range") {
    Workshop shop(gameport_port);
    shop.start_service();
    const std::string shown = calibrate_pc(shop, sweeping(20, 80));
    CHECK((shown.ends_with("Calibration saved. ") && !has(shown, "too small")));
    shop.move(pot(20, 80) + ";" + pot(21, 20));
    CHECK(shop.axis("pc", ABS_X) == 32767);
    CHECK(shop.axis("pc", ABS_Y) == -32767);
}

TEST_CASE("calibrate points out a centre that was held over") {
    Workshop shop(gameport_port);
    shop.start_service();
    shop.move(pot(20, 18));
    const std::string shown = calibrate_pc(shop, sweeping(0, 100));
    CHECK((succeeded(shown) && has(shown, "the centre of x is far from the middle") && !has(shown, "centre of y")));
}

TEST_CASE("a paddle may start its calibration at its quickest end") {
    Workshop shop("[port.pc]\ntype = 'atari-paddles'\n");
    shop.move(pot(20, 0, 2.2) + ";" + no_pot(21));
    shop.start_service();
    const std::string shown = calibrate_pc(shop, calibrating({pot(20, 100, 2.2), pot(20, 0, 2.2)}));
    CHECK((has(shown, "y does not answer") && has(shown, "Calibration saved")));
    shop.move(pot(20, 100, 2.2));
    CHECK(shop.axis("pc", ABS_X) == -32767);
}

TEST_CASE("calibrate names a better capacitor for a slow board, and for a small pot") {
    Workshop shop(gameport_port);
    SECTION("a slow board") {
        shop.move("access 5000");
        shop.start_service();
        CHECK(has(calibrate_pc(shop, sweeping(0, 100)),
                  "too small to resolve well Change its capacitor from 10 nF to 22 nF"));
    }
    SECTION("a small pot") {
        shop.move(both_pots(5));
        shop.start_service();
        CHECK(has(calibrate_pc(shop, sweeping(0, 10, 5)), "fit a larger capacitor, of 100 nF"));
    }
}

TEST_CASE("calibrate names a pedal as the cause of an axis that moves only one way") {
    Workshop shop(gameport_port);
    shop.move(pot(21, 95));
    shop.start_service();
    CHECK(has(calibrate_pc(shop, calibrating({pot(21, 5)})), "If y is a pedal"));
}

TEST_CASE("calibrate learns the levels of a clone's hat") {
    Workshop shop(
        "[port.pc]\ntype = 'pc-gameport'\nmodel = 'thrustmaster-fcs'\npins = { x = 20, y = 21, y2 = 19 }\n");
    shop.move(pot(19, 82));
    shop.start_service();
    Dialogue dialogue = sweeping(0, 100);
    for (const auto& [direction, kilohms] : {std::pair{"up", 15}, {"right", 35}, {"down", 55}, {"left", 73}})
        dialogue = dialogue + Dialogue{working(std::string("Hold the hat ") + direction, {pot(19, kilohms)}), {""}};
    CHECK(has(calibrate_pc(shop, dialogue), "Calibration saved"));
    for (const auto& [kilohms, x, y] : {std::array{82, 0, 0}, {15, 0, -1}, {35, 1, 0}, {55, 0, 1}, {73, -1, 0}}) {
        shop.move(pot(19, kilohms), 300ms);
        CHECK(shop.axis("pc", ABS_HAT0X) == x);
        CHECK(shop.axis("pc", ABS_HAT0Y) == y);
    }
}

TEST_CASE("setup takes a wheel whose pedals rest at opposite ends") {
    Workshop shop;
    shop.move(pot(21, 95) + ";" + pot(24, 5));
    shop.start_service();
    const std::string shown =
        shop.setup({}, Dialogue{{"Which stick?", "pc-gameport"},
                                {"Which model?", "wheel"},
                                {"be called?"},
                                {"x=20,y=21,x2=24"},
                                {"be used?"},
                                {"these chords?"},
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
                                    {"Mend the config"},
                                    {"Save the config?"},
                                    {"Calibrate player1 now?"}} +
                           calibrating({pot(20, 0) + ";" + pot(21, 5) + ";" + pot(24, 95), pot(20, 100),
                                        pot(20, 50) + ";" + pot(21, 95) + ";" + pot(24, 5)}));
    CHECK(has(shown, "Calibration saved"));
    const auto values = [&] {
        return std::array{shop.axis("player1", ABS_X), shop.axis("player1", ABS_RZ), shop.axis("player1", ABS_Z)};
    };
    CHECK(values() == std::array{0, -32767, -32767});
    shop.move(pot(21, 5));
    CHECK(values() == std::array{0, 32767, -32767});
    shop.move(pot(21, 95) + ";" + pot(24, 95));
    CHECK(values() == std::array{0, -32767, 32767});
    CHECK(shop.status("player1").buttons.size() == 2);
}

TEST_CASE("setup asks about pedals that were taken for a stick's axes") {
    Workshop shop(
        "[port.p]\ntype = 'pc-gameport'\noutput = 'gamepad'\npins = { x = 20, y = 21, x2 = 24, y2 = 25 }\n");
    shop.move(pot(21, 95) + ";" + pot(24, 95) + ";" + no_pot(25));
    shop.start_service();
    const std::string shown = shop.setup({.port = "p"}, {swinging("Push up:", 21, 5, 95),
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
                                                         {"Mend the config"},
                                                         {"Calibrate p now?", "n"}});
    CHECK((succeeded(shown) && !has(shown, "GPIO21")));
    shop.move(pot(24, 5));
    CHECK(shop.axis("p", ABS_RZ) == -32767);
    CHECK(shop.axis("p", ABS_Z) == 32767);
}

TEST_CASE("an Apple stick with its springs switched off keeps the centre that was set") {
    Workshop shop;
    shop.move(pot(20, 22) + ";" + pot(21, 128) + ";switch 16 16 3v3;switch 26 26 3v3");
    shop.start_service();
    const std::string shown = shop.setup(
        {}, Dialogue{{"Which stick?", "apple2"},
                     {"Which plug"},
                     {"Y cable?"},
                     {"be called?"},
                     {"spring back", "n"},
                     {"These pins are free"},
                     {"be used?"},
                     {"these chords?"},
                     {"wired like this now", "y"},
                     swinging("leave it fully right", 20, 0, 150),
                     {""},
                     swinging("leave it pulled back", 21, 0, 150),
                     {""}} +
                pressing({"Press button0:", "Press button1:"}, {16, 26}) +
                Dialogue{working("Every control works. Save the config?", {pot(20, 65) + ";" + pot(21, 75)}),
                         {""},
                         {"Calibrate player1 now?"}} +
                calibrating({both_pots(0), both_pots(150), pot(20, 87)}));
    CHECK(has(shown, "Calibration saved"));
    shop.stop_service();
    shop.start_service();
    shop.move("", 3s);
    for (const auto& [kilohms, least, most] :
         {std::array{150, 32767, 32767}, {65, -400, 400}, {0, -32767, -32767}}) {
        shop.move(pot(20, kilohms));
        CHECK((least <= shop.axis("player1", ABS_X) && shop.axis("player1", ABS_X) <= most));
    }
}

} // namespace joybridge::test
