// The circuits that are recommended, and their diagrams.

#include "catalog/catalog.hpp"
#include "config/edit/free_pins.hpp"
#include "support/helpers.hpp"
#include "wiring/render.hpp"

namespace joybridge::test {
namespace {

std::string rows_of(const std::string& keys, std::size_t face) {
    const Circuit circuit = circuit_of(port_with(keys), {});
    std::string text;
    for (const ConnectorDrawing::Row& row : circuit.connector->faces.at(face).rows) {
        for (const int pin : row.pins)
            text += std::to_string(pin) + " ";
        text += "/ ";
    }
    return text;
}

} // namespace

TEST_CASE("one drawing has both sticks of a plug") {
    const auto pins_of = [](const char* type) {
        const Config config = pair_from({.type = type});
        Strings pins;
        for (const Connection& connection : plug_circuit(config.ports[1], config).connections)
            if (connection.line)
                pins.push_back(std::to_string(connection.pin->number) + "=" + connection.signal);
        return join(pins);
    };
    CHECK(pins_of("ti99") == "2=2: common, 3=up, 4=fire, 5=left, 7=1: common, 8=down, 9=right");
    CHECK(pins_of("ti99-analog") == "2=2: common, 3=button3, 4=button1, 5=x, 7=1: common, 8=y, 9=button2");
    CHECK(pins_of("pc-gameport") ==
          "2=1: button1, 3=1: x, 6=1: y, 7=1: button2, 10=2: button1, 11=2: x, 13=2: y, 14=2: button2");
    CHECK(circuit_of(port_with("type = 'ti99-analog'"), {}).uses(HeaderPin(17)));
}

TEST_CASE("connectors are drawn as they are numbered") {
    CHECK(rows_of("type = 'pc-gameport'", 0) == "8 7 6 5 4 3 2 1 / 15 14 13 12 11 10 9 / ");
    CHECK(rows_of("type = 'pc-gameport'", 1) == "1 2 3 4 5 6 7 8 / 9 10 11 12 13 14 15 / ");
    CHECK(rows_of("type = 'saturn'", 0) == "1 2 3 4 5 6 7 8 9 / ");
    CHECK(rows_of("type = 'pc-engine'", 1) == "6 7 8 / 3 4 / 5 / 1 2 / ");
    CHECK(rows_of("type = 'ti99'", 0) == "1 2 3 4 5 / 6 7 8 9 / ");
    CHECK(rows_of("type = 'apple2'", 0) == "5 4 3 2 1 / 9 8 7 6 / ");
    CHECK(rows_of("type = 'apple2'\nconnector = 'dip16'", 0) == "16 15 14 13 12 11 10 9 / 1 2 3 4 5 6 7 8 / ");
}

TEST_CASE("Nintendo's plugs are drawn by their shape, and take no numbers") {
    // From the pointed end: ground, clock, latch, data, with the supply beside the clock.
    CHECK(has(circuit_text(circuit_of(port_with("type = 'nes'"), {})),
              "  | G   C   L   D  |\n   \\    P   x   x  |\n"));
    // From the flat end: supply, clock, latch, data, two unused, ground.
    CHECK(has(circuit_text(circuit_of(port_with("type = 'snes'"), {})), "  | P   C   L   D  | x   x   G   )\n"));
    CHECK_THROWS_AS(port_with("type = 'snes'\npins = { 2 = 5, 3 = 6, 4 = 12 }"), UsageError);
}

TEST_CASE("a diagram marks the header's 5 V pins and the pins of other ports") {
    const Config config = parse_config("[port.one]\ntype = 'atari'\n[port.two]\ntype = 'atari'\nplayer = 2", "");
    const Circuit circuit = circuit_of(config.ports[0], config);
    CHECK(has(circuit_text(circuit), "(two)  GPIO5 29 o"));
    CHECK(has(circuit_text(circuit), "! 2  5 V    DO NOT USE"));
    CHECK(has(circuit_svg(circuit), "29 (two)"));
}

TEST_CASE("a pad on 5 V shares no line with a pad on 3.3 V") {
    const std::string two_pads = "[port.a]\ntype = 'nes'\nsupply = '5V'\n[port.b]\ntype = 'nes'\nplayer = 2\n";
    CHECK(has(refusal_of([&] { parse_config(two_pads, ""); }), "the same `supply`"));
    CHECK_NOTHROW(parse_config(two_pads + "supply = '5v'", ""));
    CHECK_THROWS_AS(port_with("type = 'atari'\nsupply = '5V'"), UsageError);
}

TEST_CASE("another driver's wiring is refused for a model that needs its own") {
    CHECK_THROWS_AS(port_with("type = 'atari'\nmodel = '7800'\nwiring = 'db9_gpio_rpi'"), UsageError);
    CHECK_NOTHROW(port_with("type = 'atari'\nmodel = 'c64'\nwiring = 'db9_gpio_rpi'"));
}

TEST_CASE("power and ground go where each machine has them, and nowhere else") {
    const std::string shifters = ", shifters HV=fused 5 V, shifters LV=3.3 V, shifters GND=ground, fused 5 V=5 V";
    const std::map<std::string, std::string> rails{
        {"type = 'atari'", "8=ground"},
        {"type = 'atari'\nmodel = 'c64'", "7=3.3 V, 8=ground"},
        {"type = 'ts2068'", "8=ground"},
        {"type = 'mtx-right'", "8=ground"},
        {"type = 'ti99'", ""},
        {"type = 'msx'", "8=ground, 9=ground"},
        {"type = 'cpc'", "8=ground"},
        {"type = 'sinclair'", "8=ground"},
        {"type = 'megadrive'", "5=3.3 V, 8=ground"},
        {"type = 'cd32'", "7=3.3 V, 8=ground"},
        {"type = 'atari'\nmodel = '7800'", "6=3.3 V, 8=ground"},
        {"type = 'atari'\nmodel = 'joy2b'", "7=3.3 V, 8=ground"},
        {"type = 'atari'\nmodel = 'booster-grip'", "7=3.3 V, 8=ground"},
        {"type = 'atari'\nmodel = 'c64-5'", "7=3.3 V, 8=ground"},
        {"type = 'atari-driving'", "8=ground"},
        {"type = 'atari-paddles'", "7=3.3 V, 8=ground"},
        {"type = 'apple2'", "2=3.3 V, 3=ground"},
        {"type = 'apple2'\nconnector = 'dip16'", "1=3.3 V, 8=ground"},
        {"type = 'pc-gameport'",
         "1=3.3 V, 4=ground, 5=ground, 8=plug pin 1, 9=plug pin 1, 12=ground, 15=plug pin 1"},
        {"type = 'pc-gameport'\nmodel = 'sidewinder'", "1=fused 5 V, 4=ground, 5=ground, 9=fused 5 V" + shifters},
        {"type = 'pc-gameport'\nmodel = 'gravis-gamepad-pro'",
         "1=fused 5 V, 4=ground, 5=ground, 9=fused 5 V" + shifters},
        {"type = 'megadrive'\nsupply = '5 V'", "5=fused 5 V, 8=ground" + shifters},
        {"type = 'cd32'\nsupply = 5", "7=fused 5 V, 8=ground" + shifters},
        {"type = 'saturn'", "1=3.3 V, 9=ground"},
        {"type = 'pc-engine'", "1=3.3 V, 8=ground"},
        {"type = 'coleco'", ""},
        {"type = 'intellivision'", "5=ground"},
        {"type = 'amiga-mouse'", "7=fused 5 V, 8=ground" + shifters},
        {"type = 'st-mouse'", "7=fused 5 V, 8=ground" + shifters},
        {"type = 'atari-trakball'", "7=fused 5 V, 8=ground" + shifters},
        {"type = 'ti99-analog'", "1=ground, 2=fused 5 V, 6=fused 5 V" + shifters}};
    for (const auto& [keys, expected] : rails) {
        Strings found;
        for (const Connection& connection : circuit_of(port_with(keys), {}).connections)
            if (connection.rail != Rail::none)
                found.push_back((connection.pin ? std::to_string(connection.pin->number) : connection.signal) +
                                "=" + connection.destination());
        CHECK(join(found) == expected);
    }
}

} // namespace joybridge::test
