// The real Service on a simulated board: its requests, its reload and its saved state.

#include "base/json.hpp"
#include "support/simulated_pi.hpp"

namespace joybridge::test {
namespace {

std::string error_of(SimulatedPi& pi, const std::string& command, const Json& arguments = Json::object()) {
    return pi.run([&](const CommandContext&) { pi.client().call(command, arguments); });
}

} // namespace

TEST_CASE("a reload adds and drops ports, and keeps a held button", "[threads]") {
    SimulatedPi pi(atari_port + gameport_port);
    pi.start_service();
    pi.move("close 23");
    const std::size_t sent = pi.hardware.events_sent("one");
    pi.write_config(atari_port + "[port.two]\ntype = 'atari'\nplayer = 2\n");
    pi.client().call("reload");
    pi.move("");
    CHECK(pi.hardware.devices() == Strings{"one", "two"});
    CHECK(pi.hardware.keys_down("one") == Keys{BTN_SOUTH});
    CHECK(pi.hardware.events_sent("one") == sent);
}

TEST_CASE("a reload that is refused leaves the old config playing", "[threads]") {
    SimulatedPi pi(atari_port);
    const Line taken(pi.hardware.board, Gpio(26), Mode::input, Bias::pull_up);
    pi.start_service();
    for (const auto& [config, cause] : {std::pair{atari_port + gameport_port, "GPIO26 is held"},
                                        {atari_port + "colour = 1\n", "unknown key"},
                                        {"chip = 'pinctrl-rp1'\n" + atari_port, "no GPIO chip is labelled"}}) {
        pi.write_config(config);
        CHECK(has(error_of(pi, "reload"), cause));
        pi.move("close 23");
        CHECK(pi.hardware.keys_down("one") == Keys{BTN_SOUTH});
        pi.move("open 23");
        CHECK(pi.hardware.keys_down("one").empty());
    }
}

TEST_CASE("lent lines are free, release every control, and come back when the client leaves", "[threads]") {
    SimulatedPi pi(atari_port);
    pi.start_service();
    pi.move("close 23");
    {
        ControlClient borrower = pi.client();
        borrower.call("borrow");
        CHECK(has(pi.client().status().waiting.value().cause, "`joybridge setup` has the GPIO lines"));
        CHECK_FALSE(pi.hardware.board.holder(Gpio(23)));
        CHECK(pi.hardware.keys_down("one").empty());
    }
    REQUIRE(comes_true([&] { return pi.client().status().chip.has_value(); }));
    pi.move("");
    CHECK(pi.hardware.keys_down("one") == Keys{BTN_SOUTH});
}

TEST_CASE("a request that is unknown or malformed is refused, and takes no lines", "[threads]") {
    SimulatedPi pi(atari_port + gameport_port);
    pi.start_service();
    CHECK(has(error_of(pi, "borow"), "unknown command \"borow\""));
    CHECK(has(error_of(pi, "stop"), "not making a recording"));
    CHECK(has(error_of(pi, "recenter", {{"port", "pd"}}), "unknown port \"pd\""));
    CHECK(has(error_of(pi, "may-calibrate", {{"port", "one"}}), "has no pots"));
    CHECK(has(error_of(pi, "calibrate", {{"port", "pc"}, {"axes", {{"x", {{"low_us", "a"}}}}}}), "not a request"));
    CHECK(pi.client().status().chip.has_value());
}

TEST_CASE("recenter acts at once, and is saved", "[threads]") {
    SimulatedPi pi(gameport_port);
    pi.start_service();
    pi.move(pot(20, 70));
    CHECK(pi.axis("pc", ABS_X) > 5000);
    pi.client().call("recenter", {{"port", "pc"}});
    CHECK(pi.axis("pc", ABS_X) == 0);
    // 72.2 kΩ and 10 nF take 0.656 RC to reach 1.6 V, from the 23 mV that 510 Ω leaves on the capacitor.
    const Json saved = parse_json(read_all(pi.paths.state_dir + "/calibration.json"));
    CHECK(std::abs(saved["ports"]["pc"]["x"]["centre_us"].get<double>() - 473.8) < 6);
}

TEST_CASE("calibration survives a restart with the stick held over", "[threads]") {
    SimulatedPi pi(gameport_port + "deadzone = 0\n");
    pi.start_service();
    for (const int kilohms : {0, 100, 50})
        pi.move(pot(20, kilohms));
    pi.stop_service();
    pi.move(pot(20, 75));
    pi.start_service();
    CHECK(std::abs(pi.axis("pc", ABS_X) - 16384) < 700);
}

TEST_CASE("a recording ends, and says why, when the config changes", "[threads]") {
    SimulatedPi pi(atari_port);
    pi.start_service();
    ControlClient recorder = pi.client();
    recorder.call("record");
    pi.move("close 23");
    pi.write_config(atari_port + "hat = false\n");
    pi.client().call("reload");
    std::string text;
    for (std::string more; !(more = recorder.read_stream()).empty();)
        text += more;
    CHECK(has(text, "BTN_SOUTH=1"));
    CHECK(text.ends_with("# ended: the config changed\n"));
}

TEST_CASE("a second client cannot borrow the lines") {
    SimulatedPi pi(atari_port);
    pi.start_service();
    ControlClient first = pi.client();
    first.call("borrow");
    CHECK(has(pi.run([&](const CommandContext&) { pi.client().call("borrow"); }),
              "FAILED: another joybridge command"));
    CHECK_FALSE(first.status().chip);
}

} // namespace joybridge::test
