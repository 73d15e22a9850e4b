// The questions and commands that fit a port to a game, with no editor.

#include "config/lines.hpp"
#include "unit/workshop.hpp"

namespace joybridge::test {
namespace {

Dialogue profile_called(const std::string& name, const std::string& port = "one") {
    return {{"Which stick?", "profile " + port}, {"profile called?", name}};
}

Plan saved(const Workshop& shop, const Selection& selection = {}) {
    return parse_config(shop.config(), "", selection);
}

std::string order(Workshop& shop, const Names& names) {
    return shop.run([&](const Context& context) { order_ports(context, names); });
}

} // namespace

TEST_CASE("setup sets a port's options, asks again after a mistake, and keeps them at Enter") {
    Workshop shop(atari_port);
    const std::string shown = shop.setup({}, {{"Which stick?", "options one"},
                                              {"act as others? [none]", "up=jump"},
                                              {"act as others?", "up=fire2, down = none"},
                                              {"to repeat?", "fire=99"},
                                              {"to repeat?", "fire=5,fire=9"},
                                              {"to repeat?", "fire=10"},
                                              {"Pac-Man?", "y"},
                                              {"Save the config?"}});
    CHECK(has(shown, "cannot act as \"jump\""));
    CHECK((saved(shop).ports ==
           parse_config(atari_port + "remap = { up = 'fire2', down = 'none' }\nautofire.fire = 10\nfour_way = true",
                        "")
               .ports));

    const std::string config = shop.config();
    shop.setup({}, {{"Which stick?", "options one"}, {"[up=fire2,down=none]"}, {"[fire=10]"}, {"Pac-Man? [Y/n]"}});
    CHECK(shop.config() == config);
    shop.setup({}, {{"Which stick?", "options one"},
                    {"others?", "none"},
                    {"repeat?", "none"},
                    {"Pac-Man?", "n"},
                    {"Save the config?"}});
    CHECK((saved(shop).ports == parse_config(atari_port, "").ports));
}

TEST_CASE("setup adds, changes and removes a profile") {
    Workshop shop(atari_port + "autofire.fire = 5\n\n" + gameport_port);
    shop.setup({}, profile_called("my game") + Dialogue{{"profile called?", "Shooter"},
                                                        {"same socket?"},
                                                        {"used?", "keyboard"},
                                                        {"others?"},
                                                        {"repeat? [fire=5]", "none"},
                                                        {"Pac-Man?"},
                                                        {"take those keys", "fire=1"},
                                                        {"Save the config?"}});
    const Port port = saved(shop, {{"one", {"shooter"}}}).ports[0];
    CHECK(port.keys.at("fire") == KEY_1);
    CHECK(port.autofire.empty());
    CHECK(saved(shop).ports[0].autofire.size() == 1);

    shop.owner.then_presses_enter = true;
    const std::string config = shop.config();
    CHECK(succeeded(shop.setup({}, profile_called("shooter"))));
    CHECK(shop.config() == config);
    shop.setup({}, profile_called("shooter") + Dialogue{{"remove it?"}, {"same socket?"}, {"used?", "gamepad"}});
    CHECK(saved(shop, {{"one", {"shooter"}}}).ports[0].output == Output::gamepad);
    shop.setup({}, profile_called("shooter") + Dialogue{{"remove it?", "remove"}});
    CHECK(saved(shop).ports[0].profiles.empty());
}

TEST_CASE("setup gives a socket a second controller, if its circuit serves that") {
    Workshop shop(gameport_port + "axes.x.invert = true\n");
    shop.owner.then_presses_enter = true;
    const std::string shown = shop.setup({}, profile_called("wheel", "pc") + Dialogue{{"same socket?", "y"},
                                                                                      {"other controller?", "snes"},
                                                                                      {"other controller?"},
                                                                                      {"model?", "wheel"}});
    CHECK(has(shown, "its plug does not fit"));
    const Port port = saved(shop, {{"pc", {"wheel"}}}).ports[0];
    CHECK(port.stick->model == std::string("wheel"));
    CHECK_FALSE(port.axes[axis::x].invert);
}

TEST_CASE("four ways on an analog stick can be undone") {
    Workshop shop(gameport_port);
    shop.owner.then_presses_enter = true;
    for (const bool wanted : {true, false}) {
        shop.setup({},
                   {{"Which stick?", "options pc"}, {"others?"}, {"repeat?"}, {"Pac-Man?", wanted ? "y" : "n"}});
        CHECK(saved(shop).ports[0].eight_way == wanted);
    }
}

TEST_CASE("a profile can be added however the others are written") {
    for (const char* others : {"profile = { a = { hat = false } }", "profile.a.hat = false",
                               "[port.one.profile]\na = { hat = false }"}) {
        Workshop shop(atari_port + others + "\n");
        shop.owner.then_presses_enter = true;
        shop.setup({}, profile_called("b") + Dialogue{{"same socket?"}, {"used?"}, {"others?", "up=fire"}});
        CHECK(saved(shop).ports[0].profiles == Names{"a", "b"});
        CHECK(saved(shop, {{"one", {"b"}}}).ports[0].remap.size() == 1);
    }
}

TEST_CASE("a setting that is switched off stays with its port when the ports change places") {
    CHECK(with_ports_in_order(atari_port + "# hat = false\n# Right\n" + gameport_port, {"pc", "one"}) ==
          "# Right\n" + gameport_port + atari_port + "# hat = false\n");
}

TEST_CASE("a new type says which settings of its profiles it cannot keep") {
    Workshop shop("[port.p]\ntype = 'msx'\n[port.p.profile.a]\nautofire = { fire = 3, fire2 = 4 }\n");
    shop.owner.then_presses_enter = true;
    CHECK(has(shop.setup({}, {{"Which stick?", "change p"}, {"now?", "ts2068"}}),
              "cannot keep its setting `profile.a.autofire.fire2`"));
    CHECK(saved(shop, {{"p", {"a"}}}).ports[0].autofire.size() == 1);
}

TEST_CASE("each further keyboard is offered keys of its own") {
    Workshop shop;
    shop.owner.then_presses_enter = true;
    for (const char* type : {"snes", "snes", "nes"})
        CHECK(succeeded(shop.setup(
            {},
            {{"Which stick?", type}, {"called?"}, {"5 V circuit?"}, {"take those pins"}, {"used?", "keyboard"}})));
    CHECK(saved(shop).ports.at(0).keys.at("up") == KEY_UP);
    CHECK(saved(shop).ports.at(1).keys.at("up") == KEY_W);
    CHECK(saved(shop).ports.size() == 3);
    CHECK(saved(shop).warnings.empty());
}

TEST_CASE("four panels with three buttons fit on two expanders") {
    Workshop shop;
    shop.owner.then_presses_enter = true;
    for (const char* address : {"0x20", "0x20", "0x21"})
        CHECK(succeeded(shop.setup({}, {{"Which stick?", "arcade"},
                                        {"How many buttons", "0"},
                                        {"How many buttons", "3"},
                                        {"Start and Select?", "1"},
                                        {"called?"},
                                        {"wired already"},
                                        {"take those pins", address}})));
    CHECK(succeeded(shop.setup({.stick = {.type = "arcade", .pins = "0x21", .panel = PanelButtons{3}}})));
    CHECK(succeeded(shop.setup({.stick = {.type = "arcade", .panel = PanelButtons{10}}})));
    std::vector<std::size_t> buttons;
    for (const Port& port : saved(shop).ports)
        buttons.push_back(port.buttons().size());
    CHECK(buttons == std::vector<std::size_t>{3, 3, 3, 3, 10});
    CHECK(saved(shop).ports[0].buttons().back()->name == std::string("start"));
}

TEST_CASE("`order` moves whole sections, and games see the devices in the new order") {
    const std::string first = "# Left\n" + atari_port + "[port.one.profile.a]\nhat = false\n";
    const std::string second = "# Right\n" + gameport_port;
    const std::string config = "# Mine\ni2c_bus = 1\n\n" + first + "\n" + second;
    Workshop shop(config);
    shop.start_service();
    CHECK(has(order(shop, {"pc", "PC"}), "named twice"));
    CHECK(has(order(shop, {"nobody"}), "has no port"));
    CHECK(shop.config() == config);

    CHECK(has(order(shop, {"PC"}), "in this order: pc, one"));
    CHECK(shop.config() == "# Mine\ni2c_bus = 1\n\n" + second + "\n" + first);
    CHECK(shop.hardware.devices() == Names{"pc", "one"});
    order(shop, {"one", "pc"});
    CHECK(shop.config() == config);
}

} // namespace joybridge::test
