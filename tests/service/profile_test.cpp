// Profiles: what the config accepts, and how the service switches them.

#include "base/json.hpp"
#include "catalog/catalog.hpp"
#include "diagnosis/doctor.hpp"
#include "service/calibration/calibration_file.hpp"
#include "setup/calibrate.hpp"
#include "support/simulated_pi.hpp"

namespace joybridge::test {
namespace {

const std::string jump = "[port.one.profile.jump]\nremap = { fire = 'up' }\n";
const std::string keys_profile = "[port.one.profile.keys]\noutput = 'keyboard'\n";
const std::string wheel_profile = "[port.pc.profile.wheel]\nmodel = 'wheel'\n";

Port port_in_profile(const std::string& own, const std::string& profile) {
    return parse_config("[port.p]\n" + own + "\n[port.p.profile.x]\n" + profile, "", {{"p", {"x"}}}).ports.at(0);
}

void choose(const SimulatedPi& pi, const std::string& profile) {
    pi.client().call("profile", {{"profile", profile}});
}

} // namespace

TEST_CASE("a profile's keys replace the port's own, and the others stay if they still make sense") {
    const Port port =
        port_in_profile("type = 'atari'\noutput = 'keyboard'\nkeys.up = 'W'\ndebounce_ms = 9\nremap.up = 'fire'",
                        "output = 'gamepad'\nremap.down = 'none'");
    CHECK(port.output.kind == OutputKind::gamepad);
    CHECK(port.sampling.debounce == 9ms);
    CHECK(port.output.remap.size() == 1);
    CHECK(port.controller_profile.empty());
}

TEST_CASE("another controller finds the wires and the capacitors that are soldered") {
    const Port port =
        port_in_profile("type = 'pc-gameport'\npins = { 3 = 4, 6 = 5, 11 = 6, 13 = 12, 2 = 13 }\ncapacitor_nf = 47",
                        "model = 'wheel'");
    CHECK(pins_text(port.wiring.wires) == "x=4,y=5,x2=6,button1=13");
    CHECK(port.wiring.capacitor_nf == 47);
    CHECK(port.controller_profile == "x");
    CHECK(*port_in_profile("type = 'pc-gameport'\nmodel = 'wheel'", "model = 'plain'").controller().model == '\0');
    CHECK(port_in_profile("type = 'atari'\ncircuit = 'universal'", "type = 'sinclair'").find("up")->gpio() ==
          Gpio(4));
    CHECK(port_in_profile("type = 'atari'\nwiring = 'bmc64'", "type = 'ts2068'").gpios() ==
          port_with("type = 'atari'\nwiring = 'bmc64'").gpios());
}

TEST_CASE("a port whose switch closes to the supply can have profiles, which keep it so") {
    const std::string own = "type = 'atari'\npolarity.fire = 'high'";
    for (const char* profile : {"four_way = true", "type = 'ts2068'"})
        CHECK((port_in_profile(own, profile).find("fire")->polarity == Polarity::active_high));
    CHECK(has(refusal_of([&] { port_in_profile(own, "polarity.fire = 'low'"); }), "needs another circuit"));
}

TEST_CASE("a game's profile gives the chosen controller all the settings that it can take") {
    const Port port =
        parse_config("[port.p]\ntype = 'atari'\ncircuit = 'universal'\nprofile.timex.type = 'ts2068'\n"
                     "profile.jump.remap = { fire2 = 'up', down = 'none' }\n",
                     "", {{"p", {"timex", "jump"}}})
            .ports.at(0);
    CHECK((port.wiring.controller == find_controller("ts2068") && port.output.remap.size() == 1));
}

TEST_CASE("a profile that needs another circuit is refused") {
    for (const auto& [own, profile] : std::vector<std::pair<std::string, std::string>>{
             {"type = 'atari'", "type = 'megadrive'"},
             {"type = 'atari'", "type = 'sinclair'"},
             {"type = 'atari'", "type = 'ti99'"},
             {"type = 'atari'", "model = 'c64'"},
             {"type = 'atari'", "type = 'amiga-mouse'"},
             {"type = 'atari'", "pins.fire = 4"},
             {"type = 'atari'", "polarity.fire = 'high'"},
             {"type = 'atari'", "circuit = 'universal'"},
             {"type = 'megadrive'", "supply = '5V'"},
             {"type = 'megadrive'", "type = 'cd32'"},
             {"type = 'pc-gameport'", "type = 'apple2'"},
             {"type = 'pc-gameport'", "model = 'sidewinder'"},
             {"type = 'pc-gameport'", "capacitor_nf = 47"},
             {"type = 'pc-gameport'\npins = { x = 4, trigger = 5 }", "pins = { x = 4 }"}}) {
        INFO(own << " with " << profile);
        const std::string config = join({"[port.p]", own, "[port.p.profile.x]", profile}, "\n");
        CHECK(has(refusal_of([&] { parse_config(config, ""); }), "needs another circuit"));
    }
}

TEST_CASE("a mistake in a profile names its line") {
    const auto refusal = [](const std::string& more) {
        return refusal_of([&] { parse_config(atari_port + more, "f"); });
    };
    CHECK(has(refusal("[port.one.profile.a]\nhat = false\nautofire.fier = 3"),
              "f:5: in profile \"a\" of port \"one\""));
    CHECK(has(refusal("[port.one.profile.default]"), "cannot be a profile's name"));
    CHECK(has(refusal("[port.one.profile.'a b']"), "cannot be a profile's name"));
    CHECK(has(refusal("profile = 'a'"), "`joybridge profile` chooses one"));
    CHECK(has(refusal("[port.one.profile]\nhat = false"), "stands where a profile should"));
}

TEST_CASE("a chosen profile lasts through a restart and a rename, and comes back after a slip in the config") {
    SimulatedPi pi(atari_port + jump);
    pi.start_service();
    choose(pi, "JUMP");
    CHECK(CalibrationFile::parse(read_all(CalibrationFile::path_in(pi.paths.state_dir))).ports["one"].profile ==
          "jump");
    pi.stop_service();
    pi.start_service();
    pi.move("close 23");
    CHECK(pi.axis("one", ABS_HAT0Y) == -1);
    CHECK(has(refusal_of([&] { choose(pi, "jmup"); }), "default, jump"));

    pi.run([](const CommandContext& context) { rename_port(context, "one", "two"); });
    CHECK(pi.status("two").in_force.chosen == "jump");
    pi.write_config("[port.two]\ntype = 'atari'\nprofile.jmup.hat = false");
    CHECK(has(pi.client().call("reload").value("warning", ""), "the chosen profile \"jump\" is not in the config"));
    CHECK(pi.status("two").in_force.chosen.empty());
    pi.write_config("[port.two]\ntype = 'atari'\nprofile.jump.hat = false");
    pi.client().call("reload");
    CHECK(pi.status("two").in_force.chosen == "jump");
}

TEST_CASE("a game's profile lies over the chosen one until its client goes") {
    SimulatedPi pi(atari_port + jump + keys_profile + gameport_port);
    pi.start_service();
    choose(pi, "jump");
    pi.move("close 23; close 16");
    const std::size_t others_events = pi.hardware.events_sent("pc");
    {
        ControlClient game = pi.client();
        game.call("profile", {{"profile", "keys"}, {"while_connected", true}});
        CHECK(pi.hardware.keys_down("one") == Keys{KEY_UP});
        pi.client().call("reload");
        CHECK(pi.status("one").in_force == ProfileChoice{"jump", "keys"});
    }
    REQUIRE(comes_true([&] { return pi.status("one").in_force == ProfileChoice{"jump"}; }));
    CHECK(pi.axis("one", ABS_HAT0Y) == -1);
    pi.move("open 23");
    CHECK(pi.axis("one", ABS_HAT0Y) == 0);
    CHECK(pi.hardware.events_sent("pc") == others_events);
}

TEST_CASE("each controller of a socket has its own calibration") {
    SimulatedPi pi(gameport_port + "deadzone = 0\n" + wheel_profile +
                   "[port.pc.profile.rapid]\nautofire.button1 = 5\n");
    make_folders(pi.paths.state_dir);
    replace_file(CalibrationFile::path_in(pi.paths.state_dir),
                 read_all("tests/formats/calibration-1-profiles.json"));
    pi.move(pot(20, 28.4));
    pi.start_service();
    const auto high_end = [&] { return pi.status("pc").timed("x")->calibration.high.count(); };
    CHECK(pi.status("pc").model == "wheel");
    CHECK(high_end() == Approx(350).epsilon(0.03));
    for (const char* profile : {"default", "rapid"}) {
        choose(pi, profile);
        CHECK(high_end() == Approx(670).epsilon(0.03));
    }
    choose(pi, "wheel");
    CHECK(high_end() == Approx(350).epsilon(0.03));
}

TEST_CASE("a game's profile lasts through a rename, and through a crowd of other clients") {
    SimulatedPi pi(atari_port + jump);
    pi.start_service();
    ControlClient game = pi.client();
    game.call("profile", {{"profile", "jump"}, {"while_connected", true}});
    std::vector<ControlClient> crowd;
    while (crowd.size() < 40)
        crowd.emplace_back(pi.client()).status();
    CHECK(pi.status("one").in_force.for_a_game == "jump");
    pi.run([](const CommandContext& context) { rename_port(context, "one", "two"); });
    CHECK(pi.status("two").in_force.for_a_game == "jump");
}

TEST_CASE("a profile that takes a stick's spring away leaves the ends that it has learned") {
    SimulatedPi pi("[port.pc]\ntype = 'pc-gameport'\npins = { x = 20, x2 = 21 "
                   "}\n[port.pc.profile.loose]\naxes.x2.spring = false\n");
    pi.start_service();
    for (const double kilohms : {0, 100, 50})
        pi.move(both_pots(kilohms));
    const AxisCalibration learned = pi.status("pc").timed("x2")->calibration;
    for (const char* profile : {"loose", "default"}) {
        choose(pi, profile);
        pi.move("");
    }
    CHECK(pi.status("pc").timed("x2")->calibration.low.count() == Approx(learned.low.count()).epsilon(0.04));
}

TEST_CASE("what is calibrated for a game's controller is not saved for another one") {
    SimulatedPi pi(gameport_port + wheel_profile);
    pi.start_service();
    ControlClient game = pi.client();
    game.call("profile", {{"profile", "wheel"}, {"while_connected", true}});
    const Turn game_ends{.action = [&] { game.call("lift-profile"); }};
    const std::string shown = pi.run(
        [](const CommandContext& context) { calibrate_port(context, "pc"); },
        {{"rests at its centre"}, working("to every end", {pot(20, 30), pot(20, 70), pot(20, 50)}), game_ends});
    CHECK(has(shown, "FAILED: the profile of port \"pc\" changed"));
    CHECK(pi.status("pc").timed("x")->calibration.origins.high != Provenance::set);
}

TEST_CASE("pedals find their rest when they take a flight stick's place, and doctor names the profile that fits") {
    for (const double rest : {0, 100}) {
        SimulatedPi pi("[port.pc]\ntype = 'pc-gameport'\npins = { x = 20, y = 21 }\n" + wheel_profile);
        pi.start_service();
        choose(pi, "wheel");
        pi.move("", 300ms);
        pi.move(no_pot(20) + ";" + no_pot(21), 3s);
        pi.move(pot(20, 50) + ";" + pot(21, rest), 500ms);
        CHECK(pi.axis("pc", ABS_Y) == -32767);
        pi.move(pot(21, 100 - rest));
        CHECK(pi.axis("pc", ABS_Y) == 32767);

        // A loose plug in the middle of a race does not turn the pedal round.
        pi.move(no_pot(21), 200ms);
        pi.move(pot(21, 100 - rest), 500ms);
        CHECK(pi.axis("pc", ABS_Y) == 32767);
        const std::string shown = pi.run([](const CommandContext& context) { run_doctor(context); });
        CHECK((has(shown, "is a pedal, and reads as pressed") && has(shown, "joybridge profile default")));
    }
}

TEST_CASE("the end of a game reads only the ports that it changes") {
    std::string text;
    for (int port = 0; port < 16; ++port) {
        text += fmt::format("[port.p{0}]\ntype = 'atari'\npins.fire = {1}\n", port, port + 4);
        for (int profile = 0; profile < 64; ++profile)
            text += fmt::format("profile.n{}.hat = false\n", profile);
    }
    SimulatedPi pi(text);
    pi.start_service();
    ControlClient game = pi.client();
    game.call("profile", {{"profile", "n1"}, {"port", "p3"}, {"while_connected", true}});
    CHECK(processor_time_of([&] { game.call("lift-profile"); }) <
          processor_time_of([&] { parse_config(text, ""); }) / 5);
}

} // namespace joybridge::test
