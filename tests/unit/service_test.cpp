// The real Service on a simulated board: its requests, its reload and its saved state.

#include "base/json.hpp"
#include "workshop.hpp"

namespace joybridge::test {
namespace {

std::string error_of(Workshop& shop, const std::string& command, const Json& arguments = Json::object()) {
    return shop.run([&](const Context&) { shop.client().call(command, arguments); });
}

} // namespace

TEST_CASE("a reload adds and drops ports, and keeps a held button", "[threads]") {
    Workshop shop(atari_port + gameport_port);
    shop.start_service();
    shop.move("close 23");
    const std::size_t sent = shop.hardware.events_sent("one");
    shop.write_config(atari_port + "[port.two]\ntype = 'atari'\nplayer = 2\n");
    shop.client().call("reload");
    shop.move("");
    CHECK(shop.hardware.devices() == Names{"one", "two"});
    CHECK(shop.hardware.keys_down("one") == Keys{BTN_SOUTH});
    CHECK(shop.hardware.events_sent("one") == sent);
}

TEST_CASE("a reload that is refused leaves the old config playing", "[threads]") {
    Workshop shop(atari_port);
    const Line taken(shop.hardware.board, Gpio(26), Mode::input, Bias::pull_up);
    shop.start_service();
    for (const auto& [config, cause] : {std::pair{atari_port + gameport_port, "GPIO26 is held"},
                                        {atari_port + "colour = 1\n", "unknown key"},
                                        {"chip = 'pinctrl-rp1'\n" + atari_port, "no GPIO chip is labelled"}}) {
        shop.write_config(config);
        CHECK(has(error_of(shop, "reload"), cause));
        shop.move("close 23");
        CHECK(shop.hardware.keys_down("one") == Keys{BTN_SOUTH});
        shop.move("open 23");
        CHECK(shop.hardware.keys_down("one").empty());
    }
}

TEST_CASE("lent lines are free, release every control, and come back when the client leaves", "[threads]") {
    Workshop shop(atari_port);
    shop.start_service();
    shop.move("close 23");
    {
        ControlClient borrower = shop.client();
        borrower.call("borrow");
        CHECK(has(shop.client().status().waiting.value().cause, "`joybridge setup` has the GPIO lines"));
        CHECK_FALSE(shop.hardware.board.holder(Gpio(23)));
        CHECK(shop.hardware.keys_down("one").empty());
    }
    REQUIRE(comes_true([&] { return shop.client().status().chip.has_value(); }));
    shop.move("");
    CHECK(shop.hardware.keys_down("one") == Keys{BTN_SOUTH});
}

TEST_CASE("a request that is unknown or malformed is refused, and takes no lines", "[threads]") {
    Workshop shop(atari_port + gameport_port);
    shop.start_service();
    CHECK(has(error_of(shop, "borow"), "unknown command \"borow\""));
    CHECK(has(error_of(shop, "stop"), "not making a recording"));
    CHECK(has(error_of(shop, "recenter", {{"port", "pd"}}), "unknown port \"pd\""));
    CHECK(has(error_of(shop, "may-calibrate", {{"port", "one"}}), "has no pots"));
    CHECK(
        has(error_of(shop, "calibrate", {{"port", "pc"}, {"axes", {{"x", {{"low_us", "a"}}}}}}), "not a request"));
    CHECK(shop.client().status().chip.has_value());
}

TEST_CASE("recenter acts at once, and is saved", "[threads]") {
    Workshop shop(gameport_port);
    shop.start_service();
    shop.move(pot(20, 70));
    CHECK(shop.axis("pc", ABS_X) > 5000);
    shop.client().call("recenter", {{"port", "pc"}});
    CHECK(shop.axis("pc", ABS_X) == 0);
    // 72.2 kΩ and 10 nF take 0.656 RC to reach 1.6 V, from the 23 mV that 510 Ω leaves on the capacitor.
    const Json saved = parse_json(read_all(shop.paths.state_dir + "/calibration.json"));
    CHECK(std::abs(saved["ports"]["pc"]["x"]["centre_us"].get<double>() - 473.8) < 6);
}

TEST_CASE("calibration survives a restart with the stick held over", "[threads]") {
    Workshop shop(gameport_port + "deadzone = 0\n");
    shop.start_service();
    for (const int kilohms : {0, 100, 50})
        shop.move(pot(20, kilohms));
    shop.stop_service();
    shop.move(pot(20, 75));
    shop.start_service();
    CHECK(std::abs(shop.axis("pc", ABS_X) - 16384) < 700);
}

TEST_CASE("a recording ends, and says why, when the config changes", "[threads]") {
    Workshop shop(atari_port);
    shop.start_service();
    ControlClient recorder = shop.client();
    recorder.call("record");
    shop.move("close 23");
    shop.write_config(atari_port + "hat = false\n");
    shop.client().call("reload");
    std::string text;
    for (std::string more; !(more = recorder.read_stream()).empty();)
        text += more;
    CHECK(has(text, "BTN_SOUTH=1"));
    CHECK(text.ends_with("# ended: the config changed\n"));
}

} // namespace joybridge::test
