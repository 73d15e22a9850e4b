// The questions and commands that fit a port to a game, with no text editor.

#include "config/toml/toml_text.hpp"
#include "support/simulated_pi.hpp"

namespace joybridge::test {
namespace {

Dialogue profile_called(const std::string& name, const std::string& port = "one") {
    return {at_the_menu("profile " + port), {"profile called?", name}};
}

Config saved(const SimulatedPi& pi, const ProfileSelection& selection = {}) {
    return parse_config(pi.config(), "", selection);
}

std::string order(SimulatedPi& pi, const Strings& names) {
    return pi.run([&](const CommandContext& context) { order_ports(context, names); });
}

} // namespace

TEST_CASE("setup sets a port's options, asks again after a mistake, and keeps them at Enter") {
    SimulatedPi pi(atari_port);
    const std::string shown = pi.setup({}, {at_the_menu("change one"),
                                            at_the_screen("remap"),
                                            {"controls? [none]", "up=jump"},
                                            {"controls?", "up=fire2, down = none"},
                                            at_the_screen("autofire"),
                                            {"controls?", "fire=99"},
                                            {"controls?", "fire=5,fire=9"},
                                            {"controls?", "fire=10"},
                                            at_the_screen("diagonals"),
                                            at_the_screen()});
    CHECK(has(shown, "cannot act as \"jump\""));
    CHECK((saved(pi).ports ==
           parse_config(atari_port + "remap = { up = 'fire2', down = 'none' }\nautofire.fire = 10\nfour_way = true",
                        "")
               .ports));

    const std::string config = pi.config();
    pi.setup({},
             {at_the_menu("change one"), at_the_screen("remap"), {"[up=fire2, down=none]"}, {"autofire fire=10"}});
    CHECK(pi.config() == config);
    pi.setup({}, {at_the_menu("change one"),
                  at_the_screen("remap"),
                  {"controls?", "none"},
                  at_the_screen("autofire"),
                  {"controls?", "none"},
                  at_the_screen("diagonals"),
                  at_the_screen()});
    CHECK((saved(pi).ports == parse_config(atari_port, "").ports));
}

TEST_CASE("the editor trades response for load, for a port and for a profile") {
    const auto choose = [](const char* response) {
        return Dialogue{at_the_screen("response"), {"Which response?", response}, at_the_screen()};
    };
    const auto period = [](const SimulatedPi& pi, const ProfileSelection& selection = {}) {
        return saved(pi, selection).ports.at(0).sampling.period;
    };
    // These are the periods of the kernel's analog, gamecon and sidewinder drivers.
    const auto [type, lightest] = GENERATE(std::pair("'apple2'", 10ms), std::pair("'snes'", 10ms),
                                           std::pair("'pc-gameport'\nmodel = 'sidewinder-3d-pro'", 20ms));
    const std::string plain = std::string("[port.one]\ntype = ") + type + "\n";
    SimulatedPi pi(plain);
    pi.setup({}, Dialogue{at_the_menu("change one")} + choose("lightest"));
    CHECK((period(pi) == lightest));
    pi.setup({}, profile_called("quick") + choose("quickest"));
    CHECK((period(pi) == lightest && period(pi, {{"one", {"quick"}}}) == 0ms));

    pi.write_config(plain + "period_ms = 17.5\n");
    CHECK(has(pi.setup({}, Dialogue{at_the_menu("change one")} + choose("quickest")), "every 17.5 ms"));
    CHECK(pi.config() == plain);
}

TEST_CASE("a port that is not polled has no response to choose") {
    SimulatedPi pi(atari_port);
    CHECK_FALSE(has(pi.setup({}, {at_the_menu("change one"), at_the_screen()}), "response"));
    CHECK_THROWS_AS(parse_config(atari_port + "period_ms = 10", ""), Error);
    // A plain stick can still be put in the universal socket of a pad that has a period.
    const std::string socket = "[port.one]\ntype = 'megadrive'\ncircuit = 'universal'\nperiod_ms = 10\n";
    CHECK((parse_config(socket, "", {{"one", {"atari"}}}).ports.at(0).sampling.period == 0ms));
    CHECK((parse_config(socket, "", {{"one", {"cd32"}}}).ports.at(0).sampling.period == 10ms));
}

TEST_CASE("setup adds, changes and removes a profile") {
    SimulatedPi pi(atari_port + "autofire.fire = 5\n\n" + gameport_port);
    pi.setup({}, profile_called("my game") + Dialogue{{"profile called?", "Shooter"},
                                                      at_the_screen("output"),
                                                      {"used?", "keyboard"},
                                                      at_the_screen("autofire"),
                                                      {"controls? [fire=5]", "none"},
                                                      at_the_screen("keys"),
                                                      {"keys to change", "fire=1"},
                                                      at_the_screen()});
    const Port port = saved(pi, {{"one", {"shooter"}}}).ports[0];
    CHECK(port.output.keys.at("fire") == KEY_1);
    CHECK(port.output.autofire.empty());
    CHECK(saved(pi).ports[0].output.autofire.size() == 1);

    pi.owner.then_presses_enter = true;
    const std::string config = pi.config();
    CHECK(succeeded(pi.setup({}, profile_called("shooter"))));
    CHECK(pi.config() == config);
    pi.setup({},
             profile_called("shooter") + Dialogue{{"remove it?"}, at_the_screen("output"), {"used?", "gamepad"}});
    CHECK(saved(pi, {{"one", {"shooter"}}}).ports[0].output.kind == OutputKind::gamepad);
    pi.setup({}, profile_called("shooter") + Dialogue{{"remove it?", "remove"}});
    CHECK(saved(pi).ports[0].profiles.empty());
}

TEST_CASE("setup gives a socket a second controller, if its circuit serves that") {
    SimulatedPi pi(gameport_port + "axes.x.invert = true\n");
    pi.owner.then_presses_enter = true;
    const std::string shown =
        pi.setup({}, profile_called("wheel", "pc") + Dialogue{at_the_screen("type"),
                                                              {"Which stick?", "snes"},
                                                              {"Which stick?"},
                                                              at_the_screen("model"),
                                                              {"model?", "wheel"},
                                                              {"Its brake needs a wire from plug pin 11"}});
    CHECK(has(shown, "its plug does not fit"));
    const Port port = saved(pi, {{"pc", {"wheel"}}}).ports[0];
    CHECK(port.controller().model == std::string("wheel"));
    CHECK_FALSE(port.output.axes[axis::x].invert);
    CHECK(port.output.axes[axis::x2].pedal == Pedal::brake);
    CHECK((port.has_axis(axis::x2) && has(shown, "Goes to") && !has(shown, "afresh")));
}

TEST_CASE("four ways on an analog stick can be undone") {
    SimulatedPi pi(gameport_port);
    pi.owner.then_presses_enter = true;
    for (const bool wanted : {true, false}) {
        pi.setup({}, {at_the_menu("change pc"), at_the_screen("diagonals")});
        CHECK(saved(pi).ports[0].output.eight_way == wanted);
    }
}

TEST_CASE("a profile can be added however the others are written") {
    for (const char* others : {"profile = { a = { hat = false } }", "profile.a.hat = false",
                               "[port.one.profile]\na = { hat = false }"}) {
        SimulatedPi pi(atari_port + others + "\n");
        pi.owner.then_presses_enter = true;
        pi.setup({}, profile_called("b") + Dialogue{at_the_screen("remap"), {"controls?", "up=fire"}});
        CHECK(saved(pi).ports[0].profiles == Strings{"a", "b"});
        CHECK(saved(pi, {{"one", {"b"}}}).ports[0].output.remap.size() == 1);
    }
}

TEST_CASE("a setting that is switched off stays with its port when the ports change places") {
    CHECK(with_ports_in_order(atari_port + "# hat = false\n# Right\n" + gameport_port, {"pc", "one"}) ==
          "# Right\n" + gameport_port + atari_port + "# hat = false\n");
}

TEST_CASE("a new type says which settings of its profiles it cannot keep") {
    SimulatedPi pi("[port.p]\ntype = 'msx'\n[port.p.profile.a]\nautofire = { fire = 3, fire2 = 4 }\n");
    pi.owner.then_presses_enter = true;
    CHECK(has(pi.setup({}, {at_the_menu("change p"), at_the_screen("type"), {"Which stick?", "ts2068"}}),
              "cannot keep its setting `profile.a.autofire.fire2`"));
    CHECK(saved(pi, {{"p", {"a"}}}).ports[0].output.autofire.size() == 1);
}

TEST_CASE("each further keyboard is offered keys of its own") {
    SimulatedPi pi;
    pi.owner.then_presses_enter = true;
    for (const char* type : {"snes", "snes", "nes"})
        CHECK(succeeded(pi.setup({.port = type}, {at_the_screen("output"), {"used?", "keyboard"}})));
    CHECK(saved(pi).ports.at(0).output.keys.at("up") == KEY_UP);
    CHECK(saved(pi).ports.at(1).output.keys.at("up") == KEY_R);
    CHECK(saved(pi).ports.size() == 3);
    CHECK(saved(pi).warnings.empty());
}

TEST_CASE("four panels with three buttons fit on two expanders") {
    SimulatedPi pi;
    pi.owner.then_presses_enter = true;
    for (const char* address : {"0x20", "0x20", "0x21"})
        CHECK(succeeded(pi.setup({.port = "arcade"}, {{"How many buttons", "0"},
                                                      {"How many buttons", "3"},
                                                      {"Start and Select?", "1"},
                                                      at_the_screen("pins"),
                                                      {"Which pins?", address}})));
    CHECK(succeeded(pi.setup({.controller = {.type = "arcade", .pins = "0x21", .panel = PanelButtons{3}}})));
    CHECK(succeeded(pi.setup({.controller = {.type = "arcade", .panel = PanelButtons{10}}})));
    std::vector<std::size_t> buttons;
    for (const Port& port : saved(pi).ports)
        buttons.push_back(port.buttons().size());
    CHECK(buttons == std::vector<std::size_t>{3, 3, 3, 3, 10});
    CHECK(saved(pi).ports[0].buttons().back()->name == std::string("start"));
}

TEST_CASE("`order` moves whole sections, and games see the devices in the new order") {
    const std::string first = "# Left\n" + atari_port + "[port.one.profile.a]\nhat = false\n";
    const std::string second = "# Right\n" + gameport_port;
    const std::string config = "# Mine\ni2c_bus = 1\n\n" + first + "\n" + second;
    SimulatedPi pi(config);
    pi.start_service();
    CHECK(has(order(pi, {"pc", "PC"}), "named twice"));
    CHECK(has(order(pi, {"nobody"}), "has no port"));
    CHECK(pi.config() == config);

    CHECK(has(order(pi, {"PC"}), "in this order: pc, one"));
    CHECK(pi.config() == "# Mine\ni2c_bus = 1\n\n" + second + "\n" + first);
    CHECK(pi.hardware.devices() == Strings{"pc", "one"});
    order(pi, {"one", "pc"});
    CHECK(pi.config() == config);
}

} // namespace joybridge::test
