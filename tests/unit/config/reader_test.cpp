#include "catalog/catalog.hpp"
#include "model/header.hpp"
#include "support/helpers.hpp"

namespace joybridge::test {
namespace {

std::string refusal(const std::string& text) {
    return refusal_of([&] { parse_config(text, "my.toml"); });
}

std::string widen(const std::string& ascii, bool big_endian) {
    std::string wide;
    for (const char c : ascii)
        wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
    return wide;
}

} // namespace

TEST_CASE("a pin is a BCM number, a BCM name or a header position") {
    const Port port = port_with("type = 'pc-gameport'\npins = { 3 = 20, 6 = 'GPIO21', 2 = 'pin32' }");
    CHECK(port.find(Role::axis, axis::x)->gpio() == Gpio(20));
    CHECK(port.find(Role::axis, axis::y)->gpio() == Gpio(21));
    CHECK(port.find(Role::button, 0)->gpio() == Gpio(12));
    CHECK(port.wiring.wires.size() == 3);
}

TEST_CASE("the header is that of the Raspberry Pi's documentation") {
    // By BCM number, where the table under test goes by position.
    const std::array positions{27, 28, 3,  5,  7,  29, 31, 26, 24, 21, 19, 23, 32, 33,
                               8,  10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13};
    int gpio = 0;
    for (const int position : positions)
        CHECK(header::position_of(Gpio(gpio++)) == HeaderPin(position));
    for (const auto& [position, label] :
         std::map<int, std::string>{{1, "3.3 V"}, {17, "3.3 V"}, {2, "5 V"}, {4, "5 V"}})
        CHECK(header::label(HeaderPin(position)) == label);
    for (const int position : {6, 9, 14, 20, 25, 30, 34, 39})
        CHECK(header::label(HeaderPin(position)) == "ground");
}

TEST_CASE("no default wiring is on a bus, and both players' defaults fit together") {
    const std::set<int> reserved{0, 1, 2, 3, 7, 8, 9, 10, 11, 14, 15};
    for (const ControllerType& controller : catalog())
        for (const Wire& wire : default_wires(controller))
            CHECK_FALSE(reserved.contains(wire.gpio().number));
    for (const std::string& type : type_names()) {
        const std::string port = "type = '" + type + "'\n";
        INFO(type);
        CHECK(refusal(join({"[port.a]\n", port, "[port.b]\nplayer = 2\n", port}, "")).empty() ==
              (type != "arcade"));
    }
}

TEST_CASE("a mistake is refused with its file, line, cause and remedy") {
    struct Case {
        const char* text;
        const char* place_and_cause;
        const char* remedy;
    };
    const std::vector<Case> cases{
        {"[port.a]\ntype = 'atari'\ndeadzon = 3", "3: unknown key \"deadzon\"", "Did you mean \"deadzone\"?"},
        {"[ports.a]\ntype = 'atari'", "1: unknown key \"ports\"", "Did you mean \"port\"?"},
        {"[port.a]\ntype = 'atary'", "2: unknown type \"atary\"", "Did you mean \"atari\"?"},
        {"[port.a]\ntype = 'gameport'", "2: unknown type", "Did you mean \"pc-gameport\"?"},
        {"[port.a]\ntype = 'PC'", "2: unknown type", "Did you mean \"pc-gameport\"?"},
        {"[port.a]\ntype = 'atari'\nchords.'fire+fire2' = 'start'", "3: port \"a\" has no control \"fire2\"",
         "fire+up"},
        {"[port.a]\ntype = 'atari'\nchords.fire = 'strat'", "3: a chord cannot send", "Did you mean \"start\"?"},
        {"[port.a]\ntype = 'atari'\nchords.fire.hold_ms = 5", "3: chord \"fire\" sends nothing", "send ="},
        {"[port.a]\ntype = 'atari'\noutput = 'mouse'\nchords.fire = 'start'", "4: this output has no such", "KEY_"},
        {"[port.a]\n", "1: port \"a\" has no type", "joybridge types"},
        {"[port.a]\ntype = 'atari'\npins = { fier = 4 }", "3: unknown signal \"fier\"", "Did you mean \"fire\"?"},
        {"[port.a]\ntype = 'atari'\n[port.a.pins]\nup = 4\ndown = 'pin7'", "5: GPIO4 is used twice", "free GPIO"},
        {"[port.a]\ntype = 'atari'\npins = { up = 4, 1 = 5 }", "3: \"up\" is given twice", "Remove one"},
        {"[port.a]\ntype = 'atari'\npins = { up = 'pin2' }", "3: header pin 2 is 5 V power", "Choose a GPIO"},
        {"[port.a]\ntype = 'atari'\npins = { common = 'pin6' }", "3: header pin 6 is ground", "left out"},
        {"[port.a]\ntype = 'atari'\npins = { up = 28 }", "3: there is no GPIO28", "\"pin28\""},
        {"[port.a]\ntype = 'atari'\npins = { up = 4.5 }", "3: \"up\" is given \"4.5\"", "BCM number"},
        {"[port.a]\ntype = 'atari'\npins = { 7 = 4 }", "3: plug pin 7 is the stick's power pin", "Never wire"},
        {"[port.a]\ntype = 'pc-gameport'\npins = { 4 = 4 }", "3: plug pin 4 is the stick's ground", "ground pin"},
        {"[port.a]\ntype = 'ti99'\npins = { 2 = 4 }", "3: plug pin 2 carries no signal", "7 (common)"},
        {"[port.a]\ntype = 'pc-gameport'\npins = { x = 2 }", "3: x of port \"a\" is on GPIO2",
         "other than 2 and 3"},
        {"[port.a]\ntype = 'apple2'\npins = { button0 = 3 }", "3: button0 of port \"a\" is on GPIO3", "other than"},
        {"[port.a]\ntype = 'atari'\n[port.b]\ntype = 'ts2068'", "3: GPIO17 is used twice", "its own `common`"},
        {"[port.a]\ntype = 'ti99'\n[port.b]\ntype = 'ti99'", "3: GPIO24 is used twice", "common of its own"},
        {"[port.a]\ntype = 'ti99'\n[port.b]\ntype = 'ti99-analog'\nplayer = 2", "3: GPIO27 is used twice",
         "different ways"},
        {"[port.a]\ntype = 'ti99-analog'\npins = { x = 4 }", "3: port \"a\" has no pin for \"common\"", "selected"},
        {"[port.a]\ntype = 'atari'\npins = {}", "3: port \"a\" has no switch or axis", "`pins`"},
        {"[port.a]\ntype = 'apple2'\ndeadzone = 100", "3: \"deadzone\" must be a number from 0 to 90", "range"},
        {"[port.a]\ntype = 'apple2'\naxes.x.code = 'ABS_Y'", "3: axes x and y have the same code", "another"},
        {"[port.a]\ntype = 'atari'\noutput = 'keyboard'\nkeys.fire = 'KEY_SPAEC'", "4: unknown code", "KEY_SPACE"},
        {"[port.a]\ntype = 'apple2'\noutput = 'mouse'\naxes.y.code = 'ABS_Z'", "4: a pointer or mouse", "ABS_Y"},
        {"[port.a]\ntype = 'atari'\nkeys.fire = 'KEY_A'", "3: `keys` has no effect", "keyboard"},
        {"[port.a]\ntype = 'ti99'\nwiring = 'db9_gpio_rpi'", "3: wiring \"db9_gpio_rpi\" does not fit", "atari"},
        {"[port.'a b']\ntype = 'atari'\n[port.a_b]\ntype = 'apple2'", "3: ports", "Rename"},
        {"[port.\"a\\nb\"]\ntype = 'atari'", "1: ", "printable"},
        {"chip = 'other'\n[port.a]\ntype = 'atari'", "2: port \"a\" has no pins", "offsets"},
        {"[port.a]\ntype = 'atari'\nTYPE = 'ti99'", "3: \"TYPE\" is already set on line 2", "Remove"},
        {"[port.a]\ntype = “atari”", "2: curly quotes", "straight"},
        {"[port.a]\ntype = \x93ti99\x94", "2: curly quotes", "straight"},
        {"[port.a]\ntype = atari", "2: atari is a bare word", "Write \"atari\""},
        {"[port.'caf\xE9']", "1: this text is not UTF-8", "UTF-8"},
        {"[port.a\n", "1: this is not TOML", "[port.NAME]"},
    };
    for (const Case& mistake : cases) {
        const std::string message = refusal(mistake.text);
        INFO(message);
        CHECK(message.starts_with(std::string("my.toml:") + mistake.place_and_cause));
        CHECK(has(message.substr(message.find('\n') + 1), mistake.remedy));
    }
}

TEST_CASE("a config as people save it gives the same plan") {
    const std::string clean =
        "[port.a]\ntype = \"pc-gameport\"\npins = { x = 20, y = 21 }\ndeadzone = 5\nhat = false\n";
    const std::string crlf = join(split(clean, '\n'), "\r\n");
    const std::string spaced =
        " [ port . a ] \n\ttype\u00A0= \" pc-gameport \"  \npins={' x '=\"20\",y=' GPIO 21 '}\n"
        "deadzone = \"5\"\nhat = 'false'";
    const std::vector<Port> expected = parse_config(clean, "").ports;
    REQUIRE(expected.at(0).output.axes[axis::x].deadzone == 0.05);
    for (const std::string& saved : Strings{
             "\xEF\xBB\xBF" + clean, crlf, join(split(clean, '\n'), "\r"), "\xFF\xFE" + widen(crlf, false),
             "\xFE\xFF" + widen(crlf, true), widen(clean, false), "# Andr\xE9's stick\n" + clean,
             "[PORT.a]\nType = \"PC-Gameport\"\nPINS = { X = 'gpio20', Y = 'PIN40' }\nDeadZone = 5\nHat = FALSE\n",
             spaced}) {
        INFO(printable(saved));
        CHECK((parse_config(saved, "").ports == expected));
    }
}

TEST_CASE("a huge or deeply nested config is refused") {
    CHECK(has(refusal("# " + std::string(std::size_t{1} << 20, 'x')), "over 1 MiB"));
    CHECK(has(refusal("a = " + std::string(100'000, '[')), "nested too deeply"));
    CHECK(has(refusal(join(Strings(100'000, "a"), ".") + " = 1"), "nested too deeply"));
    CHECK(has(refusal_of([] { load_config("/dev/zero"); }), "over 1 MiB"));
    CHECK(has(refusal_of([] { require_ports(load_config("/dev/null")); }), "no ports"));
}

TEST_CASE("the shipped config claims no pin, and has a good example of every type") {
    const std::string text = read_all("data/joybridge.toml");
    CHECK(parse_config(text, "").gpios().empty());

    std::set<std::string> types;
    std::string example;
    for (const std::string& line : split(text + "\n\n", '\n'))
        if (line.starts_with('#') && !line.starts_with("# "))
            example += line.substr(1) + "\n";
        else if (line.empty())
            for (const Port& port : parse_config(std::exchange(example, ""), "an example").ports)
                types.insert(port.controller().type);
    CHECK(types.size() == type_names().size());
}

TEST_CASE("a key that has no effect is refused, unless the manual has allowed it") {
    const std::string socket = "[port.p]\ntype = 'atari'\ncircuit = 'universal'\n";
    for (const char* key : {"wiring = '3 blind mice'", "polarity = 3", "supply = '3 apples'"})
        CHECK(
            has(refusal_of([&] { parse_config(socket + key, ""); }), "cannot be chosen for the universal socket"));
    CHECK(has(join(parse_config(socket + "capacitor_nf = 47", "").warnings), "is ignored"));
    CHECK(parse_config("[port.p]\ntype = 'megadrive'\ncircuit = 'universal'\nsupply = '3.3V'\nmodel = 'plain'", "")
              .warnings.empty());
}

} // namespace joybridge::test
