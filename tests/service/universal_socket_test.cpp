// One socket for most controllers that have a 9-pin plug.

#include "catalog/catalog.hpp"
#include "catalog/universal_socket.hpp"
#include "support/simulated_pi.hpp"
#include "wiring/circuit.hpp"
#include "wiring/circuit_parts.hpp"

namespace joybridge::test {
namespace {

std::string parts_of(const Port& port) {
    std::string text;
    for (const Connection& connection : circuit_of(port, {}).connections) {
        for (const Part& part : connection.parts)
            text += part.placing() + ", ";
        text += connection.destination() + "; ";
    }
    return text;
}

} // namespace

TEST_CASE("the universal socket has the same wires for each of its types, and refuses the others with the reason") {
    const Strings served{"atari", "ts2068",   "mtx-left",      "mtx-right", "msx",
                         "cpc",   "sinclair", "atari-driving", "megadrive"};
    for (const ControllerType& controller : catalog()) {
        if (controller.is_a_board)
            continue;
        const ControllerChoice choice{.type = controller.type, .model = controller.model, .circuit = "universal"};
        INFO(controller.title);
        if (*controller.model == '\0' && std::ranges::count(served, controller.type) != 0)
            CHECK(parts_of(port_from("p", choice)) ==
                  "470 Ω, GPIO17; 470 Ω, GPIO18; 470 Ω, GPIO27; 470 Ω, GPIO22; 68 Ω to 3.3 V, 470 Ω, GPIO4; "
                  "470 Ω, GPIO23; 4.7 kΩ to 3.3 V, 470 Ω, GPIO25; ground; 470 Ω, GPIO24; 3.3 V; ");
        else
            CHECK(has(refusal_of([&] { port_from("p", choice); }), ", because it"));
    }
}

TEST_CASE("a universal socket needs all of its pins, and keeps those that its type does not use") {
    const std::string socket = "[port.p]\ntype = 'ts2068'\ncircuit = 'universal'\n";
    CHECK(has(refusal_of([&] { parse_config(socket + "pins = { 1 = 4 }", ""); }),
              "plug pin 2 of the universal socket has no GPIO"));
    CHECK(has(refusal_of([&] { parse_config(socket + "[port.q]\ntype = 'atari'\npins = { up = 4 }", ""); }),
              "GPIO4 is used twice"));
}

TEST_CASE("setup offers the universal socket, and changes its type with no new wire") {
    SimulatedPi pi;
    pi.owner.then_presses_enter = true;
    pi.setup({}, {{"Which stick?", "msx"}, at_the_screen("circuit"), {"Which circuit?", "universal"}});
    const std::vector<Wire> socket = load_config(pi.paths.config).ports.at(0).wiring.socket;
    CHECK(socket.size() == 8);

    std::string shown = pi.setup(
        {},
        {at_the_menu("change"), at_the_screen("type"), {"Which stick?", "cd32"}, {"power on pin 7", "megadrive"}});
    shown += pi.setup({.controller = {.type = "sinclair"}, .name = "player1", .replace = true});
    CHECK(has(shown, "needs no new wire"));
    CHECK_FALSE(has(shown, "afresh"));
    const Port port = load_config(pi.paths.config).ports.at(0);
    CHECK((port.wiring.socket == socket && port.wiring.controller == find_controller("sinclair")));
    CHECK(has(pi.setup({.controller = {.type = "coleco"}, .name = "player1", .replace = true}),
              "FAILED: the universal socket cannot serve"));
}

TEST_CASE("a wire for which no parts are known gets no diagram") {
    Port port = port_with("type = 'ti99'");
    ControllerType on_five_volts = port.controller();
    on_five_volts.supply = Supply::v5;
    port.wiring.controller = &on_five_volts;
    CHECK_THROWS_AS(protection_for(port, port.wiring.wires[0], false), std::logic_error);
}

TEST_CASE("a socket that gets another supply or becomes universal has to be wired afresh") {
    for (const std::string old : {"", "supply = '5V'\n", "wiring = 'db9_gpio_rpi'\n"}) {
        const std::string config = "[port.p]\ntype = 'megadrive'\n" + old;
        const bool has_five_volts = has(old, "5V");
        SimulatedPi pi(config);
        pi.owner.then_presses_enter = true;
        Strings transcripts{
            pi.setup({}, {at_the_menu("change p"), at_the_screen("circuit"), {"Which circuit?", "universal"}})};
        for (const ControllerChoice& choice :
             {ControllerChoice{.type = "megadrive", .supply = has_five_volts ? "3.3V" : "5V"},
              ControllerChoice{.type = "megadrive", .circuit = "universal"}}) {
            pi.write_config(config);
            transcripts.push_back(pi.setup({.controller = choice, .name = "p", .replace = true}));
        }
        for (const std::string& shown : transcripts)
            CHECK((has(shown, "Wire it afresh") && has(shown, "starting with its 5 V wire") == has_five_volts));
    }
}

TEST_CASE(
    "each type that a universal socket serves is a profile, which lasts through a reload, a rename and a restart") {
    SimulatedPi pi(atari_port + "circuit = 'universal'\nautofire.fire3 = 5\n");
    pi.start_service();
    for (const char* type :
         {"ts2068", "mtx-left", "mtx-right", "msx", "sinclair", "atari-driving", "megadrive", "atari", "cpc"}) {
        pi.client().call("profile", {{"profile", type}});
        CHECK(pi.status("one").type == type);
    }
    CHECK_THROWS(pi.client().call("profile", {{"profile", "cd32"}}));
    pi.run([](const CommandContext& context) { rename_port(context, "one", "socket"); });
    pi.stop_service();
    pi.start_service();
    // The CPC's second button joins plug pin 7 to ground.
    pi.move("switch 25 25 gnd;close 25");
    CHECK(pi.hardware.keys_down("socket") == Keys{BTN_EAST});
}

TEST_CASE("a one-button stick passes its trial in a universal socket, with Enter at each question") {
    SimulatedPi pi(atari_port + "circuit = 'universal'\n");
    pi.owner.then_presses_enter = true;
    CHECK(has(
        pi.setup({.port = "one"}, pressing(direction_prompts, {17, 18, 27, 22}) + pressing({"Press fire:"}, {23})),
        "Every control works"));
}

TEST_CASE("the trial is of the chosen controller, and puts the socket's wires right") {
    SimulatedPi pi(atari_port + "circuit = 'universal'\n");
    pi.move("switch 25 25 gnd");
    pi.start_service();
    pi.client().call("profile", {{"profile", "msx"}});
    CHECK(succeeded(pi.setup({.port = "one"}, pressing(direction_prompts, {18, 17, 27, 22}) +
                                                  pressing({"Press fire:", "Press fire2:"}, {23, 25}) +
                                                  Dialogue{{"Fix the config"}})));
    CHECK(pins_text(load_config(pi.paths.config).ports[0].soldered()) == "1=18,2=17,3=27,4=22,5=4,6=23,7=25,9=24");
    CHECK(pi.status("one").type == "msx");
}

} // namespace joybridge::test
