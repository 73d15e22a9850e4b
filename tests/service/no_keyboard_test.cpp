// Playing with no keyboard at hand: the usual chords, chords that choose profiles, and a profile for each game.

#include "config/read/game_patterns.hpp"
#include "games/port_layouts.hpp"
#include "support/simulated_pi.hpp"

#include <random>

namespace joybridge::test {

namespace {

const std::string fire_and_up = "23 17";
const std::string fire_and_down = "23 18";
const std::string up_and_right = "17 22";

std::string each(const char* verb, const std::string& contacts) {
    Strings commands;
    for (const std::string& contact : words(contacts))
        commands.push_back(verb + (" " + contact));
    return join(commands, ";");
}

/// Pauses, taps the contacts twice, and then closes them for good.
void tap_and_hold(SimulatedPi& pi, const std::string& contacts, Duration hold) {
    pi.move("", 1100ms);
    for (int tap = 0; tap < 2; ++tap) {
        pi.move(each("close", contacts));
        pi.move(each("open", contacts));
    }
    pi.move(each("close", contacts), hold);
}

/// What goes down for a whole chord, apart from the fire button.
Strings sent_by(SimulatedPi& pi, const std::string& contacts, Duration hold) {
    tap_and_hold(pi, contacts, hold);
    pi.move(each("open", contacts), 1s);
    Strings codes;
    for (const std::string& change : pi.hardware.take_changes())
        if (change.ends_with("=1") && !has(change, "BTN_SOUTH") && !has(change, "ABS_"))
            codes.push_back(words(change.substr(0, change.size() - 2)).back());
    return codes;
}

bool becomes_chosen(const SimulatedPi& pi, const std::string& profile) {
    return comes_true([&] { return pi.status("one").in_force.chosen == profile; });
}

} // namespace

TEST_CASE("one button inserts a coin, starts, goes back and leaves, on each system") {
    using Kind = OperatingSystem::Kind;
    for (const auto& [kind, leave] :
         std::vector<std::pair<Kind, Strings>>{{Kind::general, {"KEY_ESC", "KEY_ESC"}},
                                               {Kind::lakka, {"KEY_ESC", "KEY_ESC"}},
                                               {Kind::batocera, {"BTN_MODE", "BTN_START"}},
                                               {Kind::recalbox, {"BTN_MODE", "BTN_START"}},
                                               {Kind::libreelec, {"BTN_SELECT", "BTN_START"}}}) {
        SimulatedPi pi;
        this_system().kind = kind;
        pi.setup({.controller = {.type = "atari"}, .chords = true});
        pi.start_service();
        CHECK(sent_by(pi, "23 27", 1500ms) == Strings{"BTN_SELECT"});
        CHECK(sent_by(pi, fire_and_up, 1500ms) == Strings{"BTN_START"});
        CHECK(sent_by(pi, "18 22", 1500ms) == Strings{"BTN_EAST"});
        CHECK(sent_by(pi, fire_and_down, 3500ms) == leave);
    }
}

TEST_CASE("a player who holds fire and steers, or taps fire and steers, sets off no usual chord") {
    SimulatedPi pi(atari_port + "usual_chords = 'desktop'\nautofire.fire = 10\n");
    pi.start_service();
    pi.move("close 23;close 18", 8s);
    const Strings positions{"", "17", "18", "27", "22", "17 27", "17 22", "18 27", "18 22"};
    std::mt19937 random(1);
    for (int move = 0; move < 1500; ++move) {
        const bool is_firing = move < 500 || random() % 2 == 0;
        pi.move(each("open", "17 18 27 22 23") + ";" +
                    each("close", positions[random() % 9] + (is_firing ? " 23" : "")),
                random() % 8 == 0 ? 4s : 120ms);
    }
    const Strings changes = pi.hardware.take_changes();
    CHECK(std::ranges::count(changes, "one BTN_SOUTH=1") > 1000);
    CHECK(std::ranges::none_of(changes, [](const std::string& change) {
        return change.ends_with("=1") && !has(change, "BTN_SOUTH") && !has(change, "ABS_");
    }));
}

TEST_CASE("each controller of a port gets chords that suit it, and a three-button pad leaves with Start") {
    SimulatedPi pi(atari_port + "circuit = 'universal'\nusual_chords = 'batocera'\n");
    const Port pad = parse_config(pi.config(), "", {{"one", {"megadrive"}}}).ports.at(0);
    Strings pins;
    for (const int pin : {7, 1, 2, 3, 4, 6, 9})
        pins.push_back(std::to_string(pad.find(pad.controller().find(PlugPin(pin))->name)->gpio().number));
    pi.move("pad 3 " + join(pins, " "));
    pi.start_service();
    pi.client().call("profile", {{"profile", "megadrive"}});
    pi.move("press 128", 3300ms);
    CHECK(pi.hardware.keys_down("one") == Keys{BTN_MODE, BTN_START});
    CHECK(std::ranges::none_of(pad.output.chords,
                               [](const Chord& chord) { return chord.directions[direction::down]; }));
}

TEST_CASE("as keyboards, four players get MAME's keys, and no action button ends or pauses a game") {
    SimulatedPi pi;
    for (const char* expander : {"0x20", "0x21", "0x22", "0x23"})
        pi.setup(
            {.controller = {.type = "arcade", .pins = expander, .output = "keyboard", .panel = PanelButtons{10}}});
    const Config config = load_config(pi.paths.config);
    CHECK(config.warnings.empty());
    const std::vector<std::vector<EventCode>> up_fire_coin_start{{KEY_UP, KEY_LEFTCTRL, KEY_5, KEY_1},
                                                                 {KEY_R, KEY_A, KEY_6, KEY_2},
                                                                 {KEY_I, KEY_RIGHTCTRL, KEY_7, KEY_3},
                                                                 {KEY_KP8, KEY_KP0, KEY_8, KEY_4}};
    for (std::size_t player = 0; player < 4; ++player) {
        const auto keys = config.ports.at(player).output.keys;
        CHECK(std::vector{keys.at("up"), keys.at("a"), keys.at("select"), keys.at("start")} ==
              up_fire_coin_start[player]);
        for (const auto& [control, key] : keys)
            CHECK_FALSE(Keys{KEY_ESC, KEY_P, KEY_F5, KEY_TAB}.contains(key));
    }
    CHECK(has(pi.run([](const CommandContext& context) { order_ports(context, {"player2"}); }),
              "its keys decide which player it is"));
    CHECK(port_with("type = 'arcade'\noutput = 'keyboard'\npins.hotkey = 4").output.keys.at("hotkey") == KEY_ESC);
}

TEST_CASE("a second player's keyboard has that player's coin and Start") {
    SimulatedPi pi;
    pi.setup({.controller = {.type = "atari",
                             .player = 2,
                             .pins = "up=17,down=18,left=27,right=22,fire=23",
                             .output = "keyboard"},
              .chords = true});
    pi.start_service();
    CHECK(std::ranges::count(sent_by(pi, "23 27", 1500ms), "KEY_6") == 1);
    CHECK(std::ranges::count(sent_by(pi, fire_and_up, 1500ms), "KEY_2") == 1);
}

TEST_CASE("a chord chooses its profile once for each hold, and the same chord goes back") {
    // The profile may take the port's chords away, and may need another device or other samplers.
    const std::string maze = GENERATE("four_way = true", "chords = {}", "output = 'keyboard'", "debounce_ms = 9");
    SimulatedPi pi(atari_port +
                   "chords.'up+right' = { send = 'profile:maze', taps = 2, hold_ms = 300 }\nprofile.other.hat = "
                   "false\n[port.one.profile.maze]\n" +
                   maze);
    pi.start_service();
    pi.client().call("profile", {{"profile", "other"}});
    for (const char* next : {"maze", "other", "maze"}) {
        tap_and_hold(pi, up_and_right, 400ms);
        REQUIRE(becomes_chosen(pi, next));
        pi.move("", 5s);
        pi.client().call("reload");
        pi.move("", 1s);
        CHECK(pi.status("one").in_force.chosen == next);
        pi.move(each("open", up_and_right), 1s);
    }
    pi.run([](const CommandContext& context) { rename_port(context, "one", "two"); });
    pi.stop_service();
    pi.start_service();
    CHECK(pi.status("two").in_force.chosen == "maze");
}

TEST_CASE("a chord for a profile that the port lacks is refused, and so are games in the wrong place") {
    const auto refusal = [](const std::string& keys) {
        return refusal_of([&] { port_with("type = 'atari'\n" + keys); });
    };
    CHECK(has(refusal("chords.fire = 'profile:mazy'\nprofile.maze.hat = false"), "Did you mean \"maze\"?"));
    CHECK(has(refusal("games = ['*']"), "Put it into the profile"));
    for (const char* games : {"[true]", "['']", "{ a = 'b' }"})
        CHECK(has(refusal(std::string("profile.maze.games = ") + games), "must be a pattern"));
}

TEST_CASE("a game's profile is found by the name of its file, in any letter case") {
    const Config config = parse_config(
        atari_port +
            "profile.maze.games = [\n  '*pac*man*', # all of them\n  'Q?bert',\n]\nprofile.good.games = '*[!]*'\n",
        "");
    for (const auto& [file, profile] : std::map<std::string, std::string>{{"/roms/nes/Pac-Man (USA).nes", "maze"},
                                                                          {"MSPACMAN.ZIP", "maze"},
                                                                          {"/roms/q-bert.a26", "maze"},
                                                                          {"/roms/pacman.daphne/", "maze"},
                                                                          {"/roms/Zaxxon [!].col", "good"},
                                                                          {"/pacman/galaga.zip", ""},
                                                                          {"", ""}})
        CHECK(profile_for_game(config, config.ports[0], file) == profile);
}

TEST_CASE("a pattern with a slash matches the whole path") {
    const Config config = parse_config(atari_port + "profile.point.games = ['*/scummvm/*', '/opt/a?.sh']\n"
                                                    "profile.fly.games = ['Wing Commander/WC.EXE']\n",
                                       "");
    for (const auto& [file, profile] : std::map<std::string, std::string>{{"/roms/ScummVM/Loom/loom.svm", "point"},
                                                                          {"/opt/ab.sh", "point"},
                                                                          {"/home/opt/ab.sh", ""},
                                                                          {"/roms/scummvm.zip", ""},
                                                                          {"/dos/wing commander/wc.exe", "fly"},
                                                                          {"/dos/X-Wing Commander/WC.EXE", ""}})
        CHECK(profile_for_game(config, config.ports[0], file) == profile);
}

TEST_CASE("during a game that has a profile, the chord for that profile lifts it and saves nothing") {
    SimulatedPi pi(atari_port + "chords.'up+right' = { send = 'profile:maze', taps = 2, hold_ms = 300 }\n"
                                "profile.maze = { four_way = true, games = 'pacman' }\n");
    pi.start_service();
    ControlClient game = pi.client();
    game.call("profile", {{"profile", "maze"}, {"while_connected", true}});
    for (const char* next : {"", "maze", ""}) {
        tap_and_hold(pi, up_and_right, 400ms);
        pi.move(each("open", up_and_right));
        REQUIRE(comes_true([&] {
            return pi.status("one").in_force.for_a_game == next || !pi.status("one").in_force.chosen.empty();
        }));
        REQUIRE(pi.status("one").in_force == ProfileChoice{"", next});
    }
    pi.stop_service();
    pi.start_service();
    CHECK(pi.status("one").in_force == ProfileChoice());
}

TEST_CASE("a chord does not choose a controller that could not play it again to go back") {
    SimulatedPi pi(atari_port +
                   "circuit = 'universal'\n"
                   "chords.'up+right' = { send = 'profile:atari-driving', taps = 2, hold_ms = 300 }\n");
    pi.start_service();
    tap_and_hold(pi, up_and_right, 400ms);
    std::this_thread::sleep_for(100ms);
    pi.client().call("reload");
    CHECK(pi.status("one").in_force == ProfileChoice());
}

TEST_CASE("a profile for games that needs another device gets a warning") {
    const auto warnings = [](const std::string& keys) {
        return join(parse_config(atari_port + keys, "").warnings);
    };
    CHECK(has(warnings("profile.x = { games = 'a', remap.up = 'start' }"), "keep_device = true"));
    CHECK(warnings("keep_device = true\nprofile.x = { games = 'a', remap.up = 'start' }").empty());
    CHECK(warnings("profile.x = { remap.up = 'start' }").empty());
}

TEST_CASE("a hook's profile outlasts its connection, a rename and a restart, until the next hook ends it") {
    SimulatedPi pi(atari_port + "profile.maze = { four_way = true, games = 'pacman' }\n");
    pi.start_service();
    pi.client().call("game", {{"file", "/roms/pacman.zip"}});
    pi.client().call("lift-profile");
    pi.run([](const CommandContext& context) { rename_port(context, "one", "two"); });
    for (const char* profile : {"maze", ""}) {
        pi.stop_service();
        pi.start_service();
        CHECK(pi.status("two").in_force == ProfileChoice{"", profile});
        pi.client().call("lift-profile", {{"for_a_hook", true}});
        CHECK(pi.status("two").in_force == ProfileChoice());
    }
}

TEST_CASE("the editor sets a profile's games and its chord, and removing the profile takes the chord too") {
    SimulatedPi pi(atari_port + "usual_chords = 'desktop'\n");
    CHECK(succeeded(pi.setup({}, {at_the_menu("profile"),
                                  {"called?", "maze"},
                                  at_the_screen("games"),
                                  {"games to be?", "['*pac*man*', 'a\"b']"},
                                  at_the_screen("switch"),
                                  {"Which controls?", "fire+up"},
                                  {"another chord has those", "up + right"},
                                  at_the_screen()})));
    const Config config = load_config(pi.paths.config);
    CHECK(profile_for_game(config, config.ports[0], "A\"B.zip") == "maze");
    pi.start_service();
    tap_and_hold(pi, up_and_right, 1100ms);
    CHECK(becomes_chosen(pi, "maze"));
    CHECK(succeeded(pi.setup({}, {at_the_menu("profile"), {"called?", "maze"}, {"remove it?", "remove"}})));
    CHECK_FALSE(has(pi.config(), "profile:maze"));
}

TEST_CASE("a profile that setup makes keeps the device, and a config that was written by hand keeps its ids") {
    const auto [port, changes] =
        GENERATE(std::pair(atari_port, Dialogue{at_the_screen("remap"), {"Which controls?", "up=x"}}),
                 std::pair(gameport_port, Dialogue{at_the_screen("diagonals")}),
                 std::pair(gameport_port + "output = 'gamepad'\n",
                           Dialogue{at_the_screen("remap"), {"Which controls?", "button2=tr2"}}),
                 std::pair(std::string("[port.pc]\ntype = 'pc-gameport'\n"),
                           Dialogue{at_the_screen("model"), {"model?", "wheel"}}));
    SimulatedPi pi(port);
    const Port before = load_config(pi.paths.config).ports.at(0);
    pi.owner.then_presses_enter = true;
    CHECK(has(pi.setup({}, Dialogue{at_the_menu("profile"), {"called?", "game"}} + changes),
              "keeps it through a switch"));
    const Config after = load_config(pi.paths.config);
    CHECK(joystick_mappings(after).size() == 1);
    CHECK(layout_of(after.ports[0]).identity.has(EV_KEY, BTN_SOUTH) ==
          layout_of(before).identity.has(EV_KEY, BTN_SOUTH));

    const Config by_hand = parse_config(port + "profile.game.remap.up = 'x'\n", "");
    CHECK(layout_of(by_hand.ports[0]).identity == layout_of(before).identity);
}

TEST_CASE("a universal socket from the dialogue is one device with every type that is a game controller") {
    SimulatedPi pi;
    pi.owner.then_presses_enter = true;
    pi.setup({.controller = {.circuit = "universal"}}, {{"Which stick?", "atari"}});
    const Config config = load_config(pi.paths.config);
    CHECK(with_each_profile(config, config.ports.at(0)).size() > 5);
    CHECK(joystick_mappings(config).size() == 1);
}

TEST_CASE("the editor exchanges a pad's left and top buttons for Firefox, and back") {
    SimulatedPi pi(std::string("[port.p]\ntype = 'snes'\n") +
                   GENERATE("output = 'xbox360'", "buttons = { x = 'BTN_WEST', y = 'BTN_NORTH' }"));
    for (const EventCode top : std::to_array<EventCode>({BTN_NORTH, BTN_WEST})) {
        CHECK(succeeded(pi.setup({}, {at_the_menu("change"), at_the_screen("buttons"), at_the_screen()})));
        const DeviceLayout layout = layout_of(load_config(pi.paths.config).ports.at(0));
        CHECK(std::ranges::count_if(layout.bindings, [&](const Binding& one) {
                  return one.type == EV_KEY && one.slot == 2 && one.code == top;
              }) == 1);
    }
}

TEST_CASE("setup proposes an Xbox 360 pad where Kodi is the menu, and sets a curve") {
    SimulatedPi pi;
    this_system().kind = OperatingSystem::Kind::libreelec;
    pi.owner.then_presses_enter = true;
    pi.setup({}, {{"Which stick?", "pc-gameport"},
                  {"model?"},
                  at_the_screen("curve"),
                  {"curve to be?", "4"},
                  {"from 1 to 3", "2.5"}});
    const Port port = load_config(pi.paths.config).ports.at(0);
    CHECK(port.output.kind == OutputKind::xbox360);
    CHECK(port.output.usual_chords == Menu::kodi);
    CHECK(port.output.axes[axis::y].curve == 2.5);
}

} // namespace joybridge::test
