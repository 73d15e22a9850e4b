// How few answers a new stick takes, and what a pair or a soldered circuit keeps.

#include "catalog/catalog.hpp"
#include "support/simulated_pi.hpp"
#include "wiring/circuit.hpp"
#include "wiring/render.hpp"

namespace joybridge::test {
namespace {

/// The answers that are typed, followed by Enter for as long as it takes. Returns all that was shown.
std::string add_with(SimulatedPi& pi, const Dialogue& typed) {
    pi.owner.then_presses_enter = true;
    return pi.setup({}, typed);
}

Config config_of(const SimulatedPi& pi, const ProfileSelection& selection = {}) {
    return parse_config(pi.config(), "", selection);
}

std::string replace_with_pins(SimulatedPi& pi, const char* type, const char* pins) {
    return pi.setup({.controller = {.type = type, .pins = pins}, .name = "p", .replace = true});
}

} // namespace

TEST_CASE("a stick of each of the five machines takes four answers at most, and so does a pair") {
    const std::vector<std::tuple<std::string, std::string, Strings>> cases{
        {"atari", "", {"atari"}},
        {"ts2068", "", {"ts2068"}},
        {"mtx-left", "", {"mtx-left"}},
        {"mtx-right", "", {"mtx-right"}},
        {"apple2", "", {"apple2"}},
        {"pc-gameport", "", {"pc-gameport"}},
        {"ti99", "", {"ti99", "ti99"}},
        {"ts2068", "two", {"ts2068", "ts2068"}},
        {"ts2068", "shared", {"ts2068", "ts2068"}},
        {"mtx-left", "two", {"mtx-left", "mtx-right"}}};
    for (const auto& [type, sticks, expected] : cases) {
        INFO(join({type, sticks}, " "));
        SimulatedPi pi;
        Dialogue typed{{"Which stick?", type}};
        if (!sticks.empty())
            typed.push_back({"How many sticks?", sticks});
        CHECK(has(add_with(pi, typed), "Goes to"));
        CHECK(pi.owner.answers_given() <= 4);
        Strings types;
        for (const Port& port : config_of(pi).ports)
            types.emplace_back(port.controller().type);
        CHECK(types == expected);
    }
}

TEST_CASE("two Timex sticks can share their wires, and the first list of parts has the diodes") {
    SimulatedPi asked;
    const std::string shown = add_with(asked, {{"Which stick?", "ts2068"}, {"How many sticks?", "3"}});
    CHECK(shown.find("5 × BAT85") < shown.find("Goes to"));
    CHECK(config_of(asked).gpios().size() == 7);

    SimulatedPi flagged;
    flagged.setup({.controller = {.type = "ts2068", .shares_wires = true}, .pair = true});
    SimulatedPi edited;
    add_with(edited, {{"Which stick?", "ts2068"},
                      {"How many sticks?", "two"},
                      at_the_screen("sticks"),
                      {"How many sticks?", "shared"}});
    CHECK(
        (config_of(flagged).ports == config_of(asked).ports && config_of(edited).ports == config_of(asked).ports));
    CHECK_FALSE(has(edited.config(), "#"));
}

TEST_CASE("a second stick gets the first one's settings, and keys of its own") {
    SimulatedPi pi;
    add_with(pi, {{"Which stick?", "pc-gameport"},
                  {"model?"},
                  at_the_screen("controls"),
                  {"Which controls?", "all"},
                  at_the_screen("output"),
                  {"used?", "keyboard"},
                  at_the_screen("sticks"),
                  {"How many sticks?", "two"}});
    const Config config = config_of(pi);
    CHECK(config.plug_of(config.ports.at(0)).size() == 2);
    CHECK((config.ports.at(1).output.kind == OutputKind::keyboard && config.warnings.empty()));
}

TEST_CASE("a new port can become any other type, and leaves no dead comment") {
    for (const std::string& type : type_names()) {
        INFO(type);
        SimulatedPi pi;
        CHECK(succeeded(add_with(pi, {{"Which stick?", "ti99"},
                                      at_the_screen("chords"),
                                      {"chords?", "y"},
                                      at_the_screen("type"),
                                      {"Which stick?", type}})));
        CHECK(config_of(pi).ports.at(0).controller().type == type);
        CHECK_FALSE(has(pi.config(), "#"));
    }
}

TEST_CASE("a profile is made once for both sticks of a pair") {
    for (const char* type : {"ti99", "ts2068", "mtx-left"}) {
        SimulatedPi pi;
        pi.setup({.controller = {.type = type}, .pair = true});
        add_with(pi, {at_the_menu("profile player2"),
                      {"called?", "n"},
                      {"asks for a name", "rapid"},
                      at_the_screen("autofire"),
                      {"controls?", "fire=9"}});
        for (const Port& port : config_of(pi, {{"player1", {"rapid"}}, {"player2", {"rapid"}}}).ports)
            CHECK(port.output.autofire.size() == 1);
    }
}

TEST_CASE("two pads that share their latch change to 5 V together") {
    SimulatedPi pi;
    for (const char* name : {"a", "b"})
        pi.setup({.controller = {.type = "nes"}, .name = name});
    const std::string shown =
        add_with(pi, {at_the_menu("change a"), at_the_screen("circuit"), {"Which circuit?", "5V"}});
    CHECK(shown.find("The port b now needs another circuit") < shown.find("Saved"));
    CHECK(std::ranges::count(config_of(pi).ports, true, &Port::has_level_shifters) == 2);
}

TEST_CASE("--replace compares wires, however they are typed") {
    SimulatedPi pi("[port.p]\ntype = 'pc-gameport'\npins = { x = 20, button1 = 16 }\ncapacitor_nf = "
                   "47\npolarity.button1 = 'high'\n");
    const Wiring soldered = config_of(pi).ports[0].wiring;
    for (const char* pins : {"button1=16,x=20", "x=GPIO20,2=pin36"}) {
        CHECK_FALSE(has(replace_with_pins(pi, "pc-gameport", pins), "afresh"));
        CHECK(config_of(pi).ports[0].wiring == soldered);
    }
    pi.write_config("[port.p]\ntype = 'nes'\nsupply = '5V'\npins = { latch = 17, clock = 27, data = 2 }\n");
    CHECK(has(replace_with_pins(pi, "nes", "latch=17,clock=27,data=22"), "starting with its 5 V wire"));
}

TEST_CASE("a word after `setup` is a port if there is one of that name, and otherwise a type") {
    SimulatedPi pi("[port.atari]\ntype = 'atari'\n");
    CHECK(has(pi.setup({.port = "atari"}, {{"Push up:", Turn::ctrl_c}}), "interrupted"));
    CHECK(has(pi.setup({.port = "snes"}, {at_the_screen("q")}), "Nothing was changed"));
    CHECK(has(pi.setup({.port = "snas"}), "Did you mean"));
}

TEST_CASE("the service has the new config before any further question, and stopping there undoes nothing") {
    SimulatedPi pi;
    pi.start_service();
    const std::string shown = pi.setup({.port = "snes"}, {at_the_screen(), {"wired like this now", Turn::ctrl_c}});
    CHECK_FALSE(has(shown, "othing was changed"));
    CHECK(pi.hardware.devices() == Strings{"player1"});
}

TEST_CASE("a diagram names its ports, and does not speak for another type's socket") {
    const Config pair = parse_config("[port.first]\ntype = 'ti99'\n[port.b]\ntype = 'ti99'\nplayer = 2\n", "");
    CHECK(plug_circuit(pair.ports[0], pair).title.starts_with("first and b: "));
    const Config mixed =
        parse_config("[port.a]\ntype = 'ti99'\n[port.b]\ntype = 'ts2068'\npins = { up = 17, common = 5 }\n", "");
    CHECK(has(join(circuit_of(mixed.ports[0], mixed).notes), "has parts of its own"));
}

TEST_CASE("each slip is answered, and one moved wire is named as that") {
    SimulatedPi pi(atari_port + gameport_port);
    const std::string shown = pi.setup({}, {at_the_menu("chnage"),
                                            {"from 1 to 6", "3"},
                                            {"Which port?", "1"},
                                            at_the_screen("99"),
                                            {"numbers 1 to", "pins"},
                                            {"Which pins?", "6=4"},
                                            at_the_screen(),
                                            {"fire goes to GPIO4.", "n"}});
    CHECK_FALSE(has(shown, "another circuit"));
    CHECK(pi.config() == atari_port + gameport_port);
}

TEST_CASE("a circuit that is changed after its pins were found is shown, and not tried") {
    SimulatedPi pi;
    const std::string shown =
        pi.setup({.port = "ts2068", .learn = true}, pressing(direction_prompts, {17, 18, 27, 22}) +
                                                        pressing({"Press fire:"}, {23}) +
                                                        Dialogue{at_the_screen("circuit"),
                                                                 {"Which circuit?", "universal"},
                                                                 at_the_screen(),
                                                                 {"wired like this now"}});
    CHECK(has(shown, "8 × 470 Ω"));
}

} // namespace joybridge::test
