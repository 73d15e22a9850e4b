// Profiles: what the config accepts, and how the service switches them.

#include "base/json.hpp"
#include "catalog/catalog.hpp"
#include "service/calibration/calibration_file.hpp"
#include "support/simulated_pi.hpp"

namespace joybridge::test {
namespace {

const std::string jump = "[port.one.profile.jump]\nremap = { fire = 'up' }\n";
const std::string keys_profile = "[port.one.profile.keys]\noutput = 'keyboard'\n";
const std::string wheel = "[port.pc.profile.wheel]\nmodel = 'wheel'\n";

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

TEST_CASE("a chosen profile lasts through a restart and a rename, until it is removed") {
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
    for (const char* more : {"", "profile.jump.hat = false"}) {
        pi.write_config(std::string("[port.two]\ntype = 'atari'\n") + more);
        pi.client().call("reload");
        CHECK(pi.status("two").in_force.chosen.empty());
    }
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
    SimulatedPi pi(gameport_port + "deadzone = 0\n" + wheel + "[port.pc.profile.rapid]\nautofire.button1 = 5\n");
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

} // namespace joybridge::test
