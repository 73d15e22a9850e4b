// An edit changes only what was asked.

#include "catalog/catalog.hpp"
#include "config/toml/source_text.hpp"
#include "support/simulated_pi.hpp"
#include "wiring/circuit.hpp"
#include "wiring/render.hpp"
#include <regex>

namespace joybridge::test {
namespace {

void rename_in(SimulatedPi& pi, const std::string& from, const std::string& to,
               const char* expected = "The port is now") {
    CHECK(has(pi.run([&](const CommandContext& context) { rename_port(context, from, to); }), expected));
}

/// Opens each row that asks a question, too. The other rows are switches, which change when they are chosen.
void check_that_enter_changes_nothing(const std::string& config) {
    SimulatedPi pi(config);
    pi.owner.then_presses_enter = true;
    const std::string port = parse_config(config, "").ports[0].name;
    const std::string screen = pi.setup({}, {at_the_menu("change " + port)});
    CHECK(screen.ends_with("Nothing was changed. "));
    for (const std::string label : {"name", "type", "model", "plug", "circuit", "pins", "capacitors", "output",
                                    "keys", "chords", "remap", "autofire"})
        if (std::regex_search(screen, std::regex(" [0-9]+ " + label + " ")))
            CHECK(pi.setup({}, {at_the_menu("change " + port), at_the_screen(label)})
                      .ends_with("Nothing was changed. "));
    CHECK(pi.config() == config);
}

} // namespace

TEST_CASE("Enter at every question of the editor leaves any config as it is") {
    const Strings settings{"output = 'keyboard'\nkeys.up = 'W'",
                           "output = 'pointer'",
                           "output = 'mouse'\nspeed = 9",
                           "output = 'gamepad'",
                           "debounce_ms = 9",
                           "hat = false",
                           "digital = true",
                           "deadzone = 3",
                           "axes.x.spring = false",
                           "axes.y.pedal = true",
                           "axes.y.invert = true",
                           "supply = '5V'",
                           "capacitor_nf = 47",
                           "chords.up = 'KEY_P'",
                           "wiring = 'bmc64'",
                           "pins = { x = 5 }",
                           "pins = { fire = '0x21:B0' }",
                           "polarity.fire = 'high'",
                           "four_way = true",
                           "remap.up = 'start'",
                           "profile.a.hat = false"};
    std::minstd_rand dice(26);
    for (const ControllerType& controller : catalog()) {
        std::string config =
            port_section("p", {controller.type, controller.model,
                               controller.has_plug() ? controller.connector->name : "", controller.player});
        for (int tries = 0; tries < 8; ++tries)
            if (const std::string more = config + settings[dice() % settings.size()] + "\n";
                refusal_of([&] { parse_config(more, ""); }).empty())
                config = more;
        if (!refusal_of([&] { parse_config(config, ""); }).empty())
            continue;
        INFO(config);
        check_that_enter_changes_nothing(config);
    }
    for (const std::string& config : odd_configs)
        check_that_enter_changes_nothing(config);
}

TEST_CASE("`change` gives a stick its springs back") {
    SimulatedPi pi(gameport_port + "axes.x.spring = false\naxes.y = { spring = false, invert = true }\n");
    pi.owner.then_presses_enter = true;
    pi.setup({}, {at_the_menu("change pc"), at_the_screen("springs")});
    CHECK((load_config(pi.paths.config).ports[0].output.axes ==
           parse_config(gameport_port + "axes.y.invert = true", "").ports[0].output.axes));
}

TEST_CASE("a new type keeps what it can, and says what it cannot before it is saved") {
    SimulatedPi pi(
        "[port.p]\ntype = 'msx'\noutput = 'keyboard'\nkeys = { fire = 'A', fire2 = 'B' }\ndebounce_ms = 9\n");
    pi.owner.then_presses_enter = true;
    const std::string shown =
        pi.setup({}, {at_the_menu("change p"), at_the_screen("type"), {"Which stick?", "ts2068"}});
    CHECK(shown.find("cannot keep its setting `keys.fire2`") < shown.find("Saved"));
    const Port port = load_config(pi.paths.config).ports[0];
    CHECK((port == port_with("type = 'ts2068'\noutput = 'keyboard'\nkeys.fire = 'A'\ndebounce_ms = 9")));
}

TEST_CASE("`change` moves only the wire that is typed, and says when a circuit has to go") {
    SimulatedPi pi(atari_port + gameport_port + "capacitor_nf = 47\n");
    pi.owner.then_presses_enter = true;
    pi.setup({}, {at_the_menu("change one"), at_the_screen("pins"), {"Which pins?", "fire=4"}});
    CHECK(pins_text(load_config(pi.paths.config).ports[0].wiring.wires) == "up=17,down=18,left=27,right=22,fire=4");
    CHECK(has(pi.setup({}, {at_the_menu("change pc"), at_the_screen("type"), {"Which stick?", "snes"}}),
              "Wire it afresh"));
    CHECK_FALSE(has(pi.config(), "capacitor_nf"));
}

TEST_CASE("an edit keeps the config's line ends and its byte-order mark, and turns UTF-16 into UTF-8") {
    using namespace std::string_literals;
    for (const std::string& style : {"a\r\n"s, "\xEF\xBB\xBF\r\n"s, "a\r"s}) {
        SimulatedPi pi(saved_like(style, "# é\n" + atari_port));
        const std::string before = pi.config();
        rename_in(pi, "one", "two");
        CHECK(pi.config().size() == before.size());
        rename_in(pi, "two", "one");
        CHECK(pi.config() == before);
    }
    CHECK(saved_like("\xFF\xFE\r\0\n\0"s, "é\n") == "\uFEFFé\r\n");
}

TEST_CASE("a rename that cannot be made names the cause") {
    const std::string config = "port.a.type = 'atari'\n[port.a.pins]\nup = 4\n[port.b]\ntype = 'apple2'\n";
    SimulatedPi pi(config);

    rename_in(pi, "b", "a\"b", "cannot have a double quote");
    rename_in(pi, "b", "a\uFFFE", "cannot have a double quote");
    CHECK(has(pi.setup({.controller = {.type = "snes"}, .name = "a\"b"}), "cannot have a double quote"));
    CHECK(pi.config() == config);
    CHECK_FALSE(has(circuit_svg(circuit_of(port_from("a\uFFFE", {.type = "atari"}), {})), "\uFFFE"));
}

TEST_CASE("a read-only disk is named as that") { CHECK(has(cannot_write("file", EROFS).remedy(), "read-only")); }

TEST_CASE("joybridge's own config is imported") {
    SimulatedPi pi(atari_port);
    const std::string other = gameport_port + "deadzone = 3\n[port.pc.axes.y]\ninvert = true\n";
    replace_file(pi.folder.path() + "/other", other);
    CHECK(succeeded(pi.setup({.import = pi.folder.path() + "/other"})));
    CHECK((load_config(pi.paths.config).ports == parse_config(atari_port + other, "").ports));
}

} // namespace joybridge::test
