// `joybridge set`, and the same changes by the other routes.

#include "catalog/catalog.hpp"
#include "config/read/game_patterns.hpp"
#include "config/read/port_keys.hpp"
#include "model/calibration_json.hpp"
#include "setup/calibrate.hpp"
#include "setup/settings.hpp"
#include "setup/setup.hpp"
#include "support/simulated_pi.hpp"

namespace joybridge::test {
namespace {

std::string set_in(SimulatedPi& pi, const std::string& port, const Strings& assignments,
                   const std::string& profile = "") {
    return pi.run([&](const CommandContext& context) { set_port(context, port, profile, assignments); });
}

Port saved_port(const SimulatedPi& pi, const std::string& profile = "") {
    return parse_config(pi.config(), "", {{normalize(load_config(pi.paths.config).ports[0].name), {profile}}})
        .ports[0];
}

} // namespace

TEST_CASE("`set` changes a playing stick, and an empty value takes the key away") {
    const std::string config = "# Grandad's stick\n" + gameport_port;
    SimulatedPi pi(config);
    pi.start_service();
    CHECK(succeeded(set_in(pi, "PC", {"deadzone=15", "axes.y.invert=true"})));
    CHECK(pi.config() == config + "deadzone = 15\naxes.y.invert = true\n");
    pi.move(both_pots(50), 1s);
    pi.move(pot(21, 100), 1s);
    CHECK(pi.axis("pc", ABS_Y) < -20000);
    CHECK(has(set_in(pi, "pc", {}), "deadzone = 15 # How far"));
    CHECK(has(set_in(pi, "pc", {}), "debounce_ms = 5 # the default"));
    CHECK(succeeded(set_in(pi, "pc", {"deadzone=", "axes="})));
    CHECK(pi.config() == config);
}

TEST_CASE("`set` changes nothing if any of its changes is wrong") {
    SimulatedPi pi(gameport_port + atari_port);
    const std::vector<std::pair<std::string, std::string>> mistakes{{"deadzone=150", "from 0 to 90"},
                                                                    {"dedzone=1", "deadzone"},
                                                                    {"dedzone=", "deadzone"},
                                                                    {"deadzone", "an equals sign"},
                                                                    {"invert=true", "axes.y"},
                                                                    {"pins.x=17", "GPIO17"},
                                                                    {"speed=5", "has no effect"},
                                                                    {"hat=false", "named twice"},
                                                                    {"type=", "type"},
                                                                    {"curve=2\nhat=true", "must be a number"},
                                                                    {"output=\xFF", "UTF-8"},
                                                                    {"profile.a.hat=true", "--profile"},
                                                                    {"axes.y.invrt=true", "invert"}};
    for (const auto& [mistake, expected] : mistakes) {
        const std::string shown = set_in(pi, "pc", {"hat=true", mistake});
        CHECK(has(shown.substr(std::min(shown.find("FAILED"), shown.size())), expected));
    }
    CHECK(has(set_in(pi, "nobody", {"hat=true"}), "has no port"));
    CHECK(pi.config() == gameport_port + atari_port);
}

TEST_CASE("one entry of a table leaves the others as they were in force") {
    SimulatedPi pi(atari_port + "remap.up = 'b'\n");
    set_in(pi, "one", {"pins.fire=4"});
    CHECK(pins_text(saved_port(pi).wiring.wires) == "up=17,down=18,left=27,right=22,fire=4");
    set_in(pi, "one", {"remap.down=start", "games=*Zelda, The*"}, "jump");
    CHECK(saved_port(pi).output.remap.size() == 1);
    CHECK(saved_port(pi, "jump").output.remap.size() == 2);
    const Config config = load_config(pi.paths.config);
    CHECK(profile_for_game(config, config.ports[0], "Legend of Zelda, The.nes") == "jump");
    CHECK(profile_for_game(config, config.ports[0], "Theme Park.nes").empty());
}

TEST_CASE("each key gives the same config by `set` and on the screen") {
    const std::map<std::string_view, std::pair<std::string, std::string>> examples{
        {"type", {atari_port, "type=msx"}},
        {"model", {gameport_port, "model=gravis-gamepad"}},
        {"connector", {"[port.a]\ntype = 'apple2'\n", "connector=dip16"}},
        {"player", {atari_port, "player=2"}},
        {"circuit", {atari_port, "circuit=universal"}},
        {"wiring", {atari_port, "wiring=bmc64"}},
        {"pins", {atari_port, "pins.fire=pin7"}},
        {"polarity", {atari_port, "polarity.fire=high"}},
        {"supply", {"[port.a]\ntype = 'snes'\n", "supply=5V"}},
        {"capacitor_nf", {gameport_port, "capacitor_nf=.5"}},
        {"output", {atari_port, "output=keyboard"}},
        {"keep_device", {atari_port, "keep_device=true"}},
        {"hat", {atari_port, "hat=false"}},
        {"digital", {gameport_port, "digital=true"}},
        {"speed", {atari_port + "output = 'mouse'\n", "speed=9"}},
        {"deadzone", {gameport_port, "deadzone=15"}},
        {"curve", {gameport_port, "curve=1.5"}},
        {"axes", {gameport_port, "axes.y.invert=true"}},
        {"round_gate", {gameport_port, "round_gate=true"}},
        {"remap", {atari_port, "remap.up=b"}},
        {"autofire", {atari_port, "autofire.fire=10"}},
        {"four_way", {atari_port, "four_way=true"}},
        {"keys", {atari_port + "output = 'keyboard'\n", "keys.fire=5"}},
        {"buttons", {atari_port, "buttons.fire=BTN_START"}},
        {"chords", {atari_port, "chords.fire+up=start"}},
        {"usual_chords", {atari_port, "usual_chords=retropie"}},
        {"debounce_ms", {atari_port, "debounce_ms=12"}},
        {"period_ms", {gameport_port, "period_ms=10"}},
        {"glitch_us", {atari_port, "glitch_us=50"}},
        {"settle_us", {atari_port, "settle_us=50"}}};
    for (const PortKey& key : port_keys()) {
        const auto& [config, assignment] = examples.at(key.name);
        INFO(assignment);
        const Port before = parse_config(config, "").ports[0];
        const Strings sides = split(assignment, '=');
        std::string by_set;
        {
            SimulatedPi pi(config);
            CHECK(succeeded(set_in(pi, before.name, {assignment})));
            CHECK_FALSE((saved_port(pi) == before));
            by_set = pi.config();
        }
        SimulatedPi pi(config);
        pi.owner.then_presses_enter = true;
        pi.setup({}, {at_the_menu("change " + before.name),
                      at_the_screen("more"),
                      {"Which setting?", sides[0]},
                      {"to be?", sides[1]}});
        CHECK(pi.config() == by_set);
    }
}

TEST_CASE("a key that is set to the default that `set` shows leaves the port as it is") {
    for (const ControllerType& controller : catalog()) {
        const std::string config =
            port_section("p", {controller.type, controller.model,
                               controller.has_plug() ? controller.connector->name : "", controller.player});
        if (!refusal_of([&] { parse_config(config, ""); }).empty())
            continue;
        const Port port = parse_config(config, "").ports[0];
        for (const PortKey& key : port_keys())
            if (const std::string line = std::string(key.name) + " = ";
                key.applies_to(port) && !has(config, line) && !key.usual_value(port).empty()) {
                INFO(config << line << key.usual_value(port));
                CHECK((parse_config(config + line + key.usual_value(port), "").ports[0] == port));
            }
    }
}

TEST_CASE("flags and the screen give a new port the same config") {
    const auto kind = GENERATE(OperatingSystem::Kind::general, OperatingSystem::Kind::libreelec);
    for (const std::string type : {"snes", "atari", "megadrive", "pc-gameport", "apple2", "atari-paddles"}) {
        Strings configs;
        for (const SetupOptions& options : {SetupOptions{.port = type}, SetupOptions{.controller = {type}}}) {
            SimulatedPi pi;
            const PretendedSystem system({.kind = kind, .root = pi.folder.path()});
            pi.owner.then_presses_enter = true;
            pi.setup(options);
            configs.push_back(pi.config());
        }
        CHECK(has(configs[0], type));
        CHECK(configs[0] == configs[1]);
    }
}

TEST_CASE("the owner of a gameport stick names the controls that it has") {
    SimulatedPi pi(gameport_port);
    pi.owner.then_presses_enter = true;
    const std::string shown = pi.setup({}, {at_the_menu("change pc"),
                                            at_the_screen("controls"),
                                            {"Which controls?", "hat"},
                                            {"Which controls?", "Throttle, button3"}});
    CHECK(has(shown, "cannot have a control \"hat\""));
    CHECK(has(shown, "deadzone 10% round the centre"));
    const Port port = saved_port(pi);
    CHECK((port.has_axis(axis::y2) && port.find("button3") != nullptr));
    CHECK((!port.has_axis(axis::x2) && port.find("button4") == nullptr));
}

TEST_CASE("a few copies of the config are kept, and `restore` takes one") {
    SimulatedPi pi(atari_port);
    replace_file(pi.paths.config + ".bak.2026", "mine");
    for (int debounce = 6; debounce < 18; ++debounce)
        set_in(pi, "one", {fmt::format("debounce_ms={}", debounce)});
    Strings copies = files_in(pi.folder.path());
    std::erase_if(copies, [](const std::string& file) { return !has(file, ".bak"); });
    CHECK(std::erase(copies, pi.paths.config + ".bak.2026") == 1);
    CHECK(copies.size() == 5);
    CHECK(read_all(pi.paths.config + ".bak") == atari_port);
    pi.run([&](const CommandContext& context) { restore_backup(context, pi.paths.config + ".bak.12"); });
    CHECK(saved_port(pi).sampling.debounce == 16ms);
}

TEST_CASE("`calibrate --reset` makes one port forget its calibration, and leaves the others") {
    SimulatedPi pi(gameport_port + "[port.other]\ntype = 'apple2'\npins = { x = 5, y = 6 }\n");
    pi.start_service();
    const Json axes =
        calibration_to_json({AxisCalibration{20us, 300us, 2000us, AxisCalibration::Origins::all(Provenance::set)}});
    for (const char* port : {"pc", "other"})
        pi.client().call("calibrate", {{"port", port}, {"axes", axes}});
    CHECK(has(pi.run([](const CommandContext& context) { reset_calibration(context, "pc"); }), "has forgotten"));
    for (const bool restarts : {false, true}) {
        if (restarts) {
            pi.stop_service();
            pi.start_service();
        }
        CHECK(pi.status("pc").analog[0].calibration.high != 2000us);
        CHECK(pi.status("other").analog[0].calibration.high == 2000us);
    }
}

TEST_CASE("an Xbox 360 pad is called by the name that games see") {
    SimulatedPi pi(atari_port + "output = 'xbox360'\n");
    CHECK(has(pi.run([](const CommandContext& context) { rename_port(context, "one", "two"); }), "X-Box 360 pad"));
    CHECK(has(pi.setup({.port = "two", .controller = {.output = "gamepad"}}), "joybridge set two output=gamepad"));
}

} // namespace joybridge::test
