#include "catalog/catalog.hpp"
#include "config/edit/fix_wiring.hpp"
#include "config/edit/free_pins.hpp"
#include "support/helpers.hpp"

namespace joybridge::test {

TEST_CASE("replacing a port keeps every line that its owner wrote") {
    const std::string text =
        "# mine\n[port.A] # first\ntype = 'atari'\n\n[port.b]\ntype = 'apple2'\n[port.A.pins]\nup = 4\n";
    CHECK(without_port(text, "a") ==
          "# mine\n# [port.A] # first\n# type = 'atari'\n\n[port.b]\ntype = 'apple2'\n# [port.A.pins]\n# up = 4\n");
}

TEST_CASE("a name stays text in a section that is written") {
    const std::string name = R"(Zoë's "best" \ stick]#)";
    CHECK(port_from(name, {.type = "atari"}).name == name);
}

TEST_CASE("a port that replaces another takes its place among the players") {
    const std::string text = "[port.a]\ntype = 'atari'\n\n# about b\n[port.b]\ntype = 'apple2'\n";
    const std::string edited = with_section(without_port(text, "a"), port_section("c", {.type = "msx"}), "b");
    CHECK(parse_config(edited, "").port_names() == Strings{"c", "b"});
    CHECK(has(edited, "# about b\n[port.b]"));
}

TEST_CASE("fixing a port changes its pins and its inverts, however they were written, and nothing else") {
    for (const char* keys : {"pins = { x = 20, y = 21 }\naxes = { y = { deadzone = 3, invert = true } }\n",
                             "pins.x = 20 # note\npins.y = 21\nAxes.Y.deadzone = 3\nAxes.Y.Invert = 'true'\n",
                             "[port.p.pins]\n3 = 20\n6 = 21\n[port.p.axes.y]\ndeadzone = 3\ninvert = true\n"}) {
        const std::string text =
            std::string("[port.p]\ntype = 'pc-gameport'\n") + keys + "[port.q]\ntype = 'atari'\n";
        const Port old = parse_config(text, "").ports[0];
        const Port better = fixed({old}, {{0, old.controller().find("x"), Gpio(21), {}, true},
                                          {0, old.controller().find("y"), Gpio(20), {}, false}})[0];
        const Config config = parse_config(with_axis_options(with_wiring(text, old, better), old, better), "");
        CHECK((config.ports[0] ==
               port_with(
                   "type = 'pc-gameport'\npins = { x = 21, y = 20 }\naxes.x.invert = true\naxes.y.deadzone = 3")));
        CHECK(config.ports[1].wiring.wires.size() == 5);
    }
}

TEST_CASE("a control that was not found takes the pin that is left over, on both sticks of a pair") {
    const std::vector<Port> pair = pair_from({.type = "ti99"}).ports;
    const std::vector<Port> better = fixed(pair, {{0, pair[0].controller().find("up"), Gpio(18), Gpio(25)}});
    CHECK(pins_text(better[0].wiring.wires) == "up=18,down=17,left=27,right=22,fire=23,common=25");
    CHECK(pins_text(better[1].wiring.wires) == "up=18,down=17,left=27,right=22,fire=23,common=24");
}

TEST_CASE("renaming a port changes its headers and nothing else") {
    const std::string text = "# about a\n[ Port . \"a\\\".b\" ] # a\ntype = 'atari'\n[port.'a\".b'.pins]\nup = 4\n";
    CHECK(with_name(text, "A\".b", "new one") ==
          "# about a\n[ Port . \"new one\" ] # a\ntype = 'atari'\n[port.\"new one\".pins]\nup = 4\n");
}

TEST_CASE("a control that is left out takes its settings along") {
    const std::string text =
        "[port.p]\ntype = 'pc-gameport'\naxes.y2.invert = true\nchords.'button1+button4' = 'start'\n";
    const Port old = parse_config(text, "").ports[0];
    Port fewer = old;
    std::erase_if(fewer.wiring.wires, [](const Wire& wire) { return wire.signal->slot == 3; });
    Strings keys;
    for (const IncompatibleSetting& setting : incompatible_settings(with_wiring(text, old, fewer), "p", "", {}))
        keys.push_back(join(setting.path, "."));
    CHECK(keys == Strings{"port.p.axes.y2", "port.p.chords.button1+button4"});
}

TEST_CASE("a changed value is replaced in place, and the owner's comments stay") {
    const auto edited = [](const std::string& lines, const Strings& path, const char* value) {
        Strings whole{"port", "p"};
        whole.insert(whole.end(), path.begin(), path.end());
        return with_setting("[port.p]\n" + lines, whole, value).substr(9);
    };
    CHECK(edited("Hat  = true # why\ntype = 'a#b'\n", {"hat"}, "false") == "Hat  = false # why\ntype = 'a#b'\n");
    CHECK(edited("hat = true # why\nfour_way = true\n", {"hat"}, "") == "# why\nfour_way = true\n");
    CHECK(edited("hat = true\nfour_way = true\n", {"hat"}, "") == "four_way = true\n");
    CHECK(edited("pins = { up = 4, down = 5 } # mine\n", {"pins", "up"}, "6") ==
          "pins = { up = 6, down = 5 } # mine\n");
    CHECK(edited("[port.p.Pins]\nup = 4 # white\ndown = 5 # blue\n", {"pins"}, "{ up = 6, down = 5, fire = 7 }") ==
          "[port.p.Pins]\nup = 6 # white\ndown = 5 # blue\nfire = 7\n");
}

} // namespace joybridge::test
