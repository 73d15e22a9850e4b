// An edit changes only what was asked.

#include "config/source_text.hpp"
#include "unit/workshop.hpp"
#include "wiring/circuit.hpp"
#include "wiring/render.hpp"

namespace joybridge::test {
namespace {

void rename_in(Workshop& shop, const std::string& from, const std::string& to,
               const char* expected = "The port is now") {
    CHECK(has(shop.run([&](const Context& context) { rename_port(context, from, to); }), expected));
}

} // namespace

TEST_CASE("Enter at every question of `change` leaves any config as it is") {
    const Names settings{"output = 'keyboard'\nkeys.up = 'W'",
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
    for (const Stick& stick : catalog()) {
        std::string config = port_section(
            "p", {stick.type, stick.model, stick.has_plug() ? stick.connector->name : "", stick.player});
        for (int tries = 0; tries < 8; ++tries)
            if (const std::string more = config + settings[dice() % settings.size()] + "\n";
                refusal_of([&] { parse_config(more, ""); }).empty())
                config = more;
        if (!refusal_of([&] { parse_config(config, ""); }).empty())
            continue;
        INFO(config);
        Workshop shop(config);
        shop.owner.then_presses_enter = true;
        CHECK(succeeded(shop.setup({}, {{"Which stick?", "change p"}})));
        CHECK(shop.config() == config);
    }
}

TEST_CASE("`change` gives a stick its springs back") {
    Workshop shop(gameport_port + "axes.x.spring = false\naxes.y = { spring = false, invert = true }\n");
    shop.owner.then_presses_enter = true;
    shop.setup({}, {{"Which stick?", "change pc"}, {"now?"}, {"model?"}, {"let go? [y/N]", "y"}});
    CHECK((load_config(shop.paths.config).ports[0].axes ==
           parse_config(gameport_port + "axes.y.invert = true", "").ports[0].axes));
}

TEST_CASE("a new type keeps what it can, and says what it cannot before it is saved") {
    Workshop shop(
        "[port.p]\ntype = 'msx'\noutput = 'keyboard'\nkeys = { fire = 'A', fire2 = 'B' }\ndebounce_ms = 9\n");
    shop.owner.then_presses_enter = true;
    const std::string shown = shop.setup({}, {{"Which stick?", "change p"}, {"now?", "ts2068"}});
    CHECK(shown.find("cannot keep its setting `keys.fire2`") < shown.find("Save the config"));
    const Port port = load_config(shop.paths.config).ports[0];
    CHECK((port == port_with("type = 'ts2068'\noutput = 'keyboard'\nkeys.fire = 'A'\ndebounce_ms = 9")));
}

TEST_CASE("`change` moves only the wire that is typed, and names the parts of a circuit that goes") {
    Workshop shop(atari_port + gameport_port + "capacitor_nf = 47\n");
    shop.owner.then_presses_enter = true;
    shop.setup({}, {{"Which stick?", "change one"}, {"now?"}, {"model?"}, {"those pins", "fire=4"}});
    CHECK(pins_text(load_config(shop.paths.config).ports[0].wires) == "up=17,down=18,left=27,right=22,fire=4");
    CHECK(has(shop.setup({}, {{"Which stick?", "change pc"}, {"now?", "snes"}}),
              "cannot keep its setting `capacitor_nf`"));
}

TEST_CASE("an edit keeps the config's line ends and its encoding") {
    using namespace std::string_literals;
    for (const std::string& style : {"a\r\n"s, "\xEF\xBB\xBF\r\n"s, "\xFF\xFE\r\0\n\0"s, "\xFE\xFF\0\n"s}) {
        Workshop shop(saved_like(style, "# é\n" + atari_port));
        const std::string before = shop.config();
        rename_in(shop, "one", "two");
        CHECK(shop.config().size() == before.size());
        rename_in(shop, "two", "one");
        CHECK(shop.config() == before);
    }
    CHECK(saved_like("\xFF\xFE\r\0\n\0"s, "é\n") == "\xFF\xFE\xE9\0\r\0\n\0"s);
}

TEST_CASE("a rename that cannot be made names the cause") {
    const std::string config = "port.a.type = 'atari'\n[port.a.pins]\nup = 4\n[port.b]\ntype = 'apple2'\n";
    Workshop shop(config);
    rename_in(shop, "a", "new", "It is written with dotted keys");
    rename_in(shop, "b", "a\"b", "cannot have a double quote");
    rename_in(shop, "b", "a\uFFFE", "cannot have a double quote");
    CHECK(has(shop.setup({.stick = {.type = "snes"}, .name = "a\"b"}), "cannot have a double quote"));
    CHECK(shop.config() == config);
    CHECK_FALSE(has(circuit_svg(circuit_of(port_from("a\uFFFE", {.type = "atari"}), {})), "\uFFFE"));
}

TEST_CASE("a read-only disk is named as that") { CHECK(has(cannot_write("file", EROFS).remedy(), "read-only")); }

TEST_CASE("joybridge's own config is imported") {
    Workshop shop(atari_port);
    const std::string other = gameport_port + "deadzone = 3\n[port.pc.axes.y]\ninvert = true\n";
    replace_file(shop.folder.path() + "/other", other);
    CHECK(succeeded(shop.setup({.import = shop.folder.path() + "/other"})));
    CHECK((load_config(shop.paths.config).ports == parse_config(atari_port + other, "").ports));
}

} // namespace joybridge::test
