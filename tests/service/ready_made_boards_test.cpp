// Ready-made boards. The pins are those of each maker's own files.

#include "config/edit/port_edits.hpp"
#include "diagnosis/doctor.hpp"
#include "support/simulated_pi.hpp"

namespace joybridge::test {

TEST_CASE("each board's preset has its maker's pins") {
    const std::map<std::string, std::string> boards{
        {"picade",
         "up=12,down=6,left=20,right=16,a=5,b=11,x=8,y=25,tl=9,tr=10,select=23,start=24,hotkey=22,extra1=27"},
        {"waveshare-game-hat", "up=5,down=6,left=13,right=19,a=26,b=12,x=16,y=20,tl=18,tr=23,select=4,start=21"},
        {"pigrrl", "up=16,down=26,left=4,right=19,a=14,b=15,x=20,y=18,tl=12,tr=13,select=5,start=6"},
        {"arcade-bonnet", "up=0x26:B1,down=0x26:B0,left=0x26:B3,right=0x26:B2,a=0x26:A0,b=0x26:A1,x=0x26:A2,y=0x26:"
                          "A3,select=0x26:A4,start=0x26:A5"},
        {"monster", "latch=11,clock=10,data=4"}};
    for (const auto& [name, pins] : boards) {
        SimulatedPi pi;
        pi.owner.then_presses_enter = true;
        const std::string shown = pi.setup({}, {{"Which stick?", name}});
        CHECK((has(shown, "needs no soldering.") && !has(shown, "Goes to") && !has(shown, "diagram") &&
               !has(shown, "circuit")));
        CHECK(pins_text(load_config(pi.paths.config).ports.at(0).wiring.wires) == pins);
    }
}

TEST_CASE("no port is offered or allowed the pin that cuts a Picade's power") {
    const std::string picade = "[port.cabinet]\ntype = 'arcade'\nwiring = 'picade'\n";
    const std::string on_gpio4 = "[port.p]\ntype = 'ti99'\npins = { up = 7, common = 4 }\n";
    for (const std::string& text : {picade + on_gpio4, on_gpio4 + picade, picade + "pins.z = 4"})
        CHECK(has(refusal_of([&] { parse_config(text, ""); }), "cuts the power"));

    // Only GPIO26 is free and on no bus, so there is no room for a stick.
    SimulatedPi pi(picade);
    CHECK(has(pi.setup({.controller = {.type = "snes"}}), "too few pins are free"));
}

TEST_CASE("a Picade that has no port is not switched off by setup or by the service") {
    SimulatedPi pi;
    make_folders(pi.folder.path() + "/sys/firmware/devicetree/base/hat");
    replace_file(pi.folder.path() + "/sys/firmware/devicetree/base/hat/product", "Picade X HAT");
    CHECK(has(pi.setup({.controller = {.type = "ti99", .pins = "up=5,common=4"}}), "cuts the power"));
    CHECK(pi.config().empty());

    pi.write_config("[port.p]\ntype = 'ti99'\npins = { up = 5, common = 4 }\n");
    pi.start_service();
    CHECK(has(pi.client().status().waiting.value_or(WaitReason()).cause, "cuts the power"));
    CHECK(pi.hardware.board.board().lines_held_low() == 0);
}

TEST_CASE("a board's pins stay reserved when its port is fixed") {
    const std::string text = "[port.p]\ntype = 'arcade'\nwiring = 'picade'\n";
    const Port old = parse_config(text, "").ports[0];
    Port fixed = old;
    std::swap(fixed.wiring.wires[0].line, fixed.wiring.wires[1].line);
    fixed.wiring.wires.pop_back();
    const Config config = parse_config(with_wiring(text, old, fixed), "");
    CHECK(config.ports[0] == fixed);
    CHECK(config.reserved_pins().contains(Gpio(4)));
}

TEST_CASE("the Monster board has a Home button, and so another product id than a SNES pad") {
    const DeviceIdentity identity = layout_of(port_with("type = 'snes'\nwiring = 'monster'")).identity;
    CHECK(identity.has(EV_KEY, BTN_MODE));
    CHECK(identity.ids().product != layout_of(port_with("type = 'snes'")).identity.ids().product);
}

TEST_CASE("the first Picade HAT may use GPIO20, although its EEPROM switches I2S on") {
    SimulatedPi pi;
    pi.hardware.pin_owners = "pin 18 (gpio18): fe203000.i2s (GPIO UNCLAIMED) function alt0 group gpio18\n"
                             "pin 20 (gpio20): fe203000.i2s (GPIO UNCLAIMED) function alt0 group gpio20\n";
    CHECK_FALSE(has(pi.setup({.controller = {.type = "picade"}}), "also serves"));
    CHECK_FALSE(has(pi.run(run_doctor), "also serves"));
    pi.write_config("[port.p]\ntype = 'atari'\npins.up = 20\n");
    CHECK(has(pi.run(run_doctor), "GPIO20 also serves I2S"));
}

TEST_CASE("the preset for the PiGRRL says which PiGRRL it is for") {
    CHECK(has(SimulatedPi().setup({.controller = {.type = "pigrrl"}}), "PiGRRL 2"));
}

TEST_CASE("the flag for our own board sets all of its ports up, and a second run adds nothing") {
    SimulatedPi pi;
    CHECK(succeeded(pi.setup({.controller = {.wiring = "joybridge-board"}})));
    const std::string saved = pi.config();
    const Config config = parse_config(saved, "");
    CHECK(config.port_names() == Strings{"stick1", "stick2", "ti1", "ti2", "gameport", "apple"});
    CHECK((config.gpios().size() == 21 && config.warnings.empty() && !has(saved, "pins") &&
           !has(saved, "capacitor")));
    CHECK((has(pi.setup({.controller = {.wiring = "joybridge-board"}}), "nothing was changed") &&
           pi.config() == saved));
}

TEST_CASE("the dialogue asks which of our board's sockets are fitted, and a socket can take another type later") {
    SimulatedPi pi;
    CHECK(succeeded(pi.setup({}, {{"Which stick?", "joybridge-board"},
                                  {"first 9-pin socket fitted?"},
                                  {"Which type", "mtx-left"},
                                  {"second 9-pin socket fitted?"},
                                  {"Which type"},
                                  {"TI-99/4A socket fitted?", "n"},
                                  {"gameport socket fitted?"},
                                  {"Apple II socket fitted?", "n"}})));
    CHECK(load_config(pi.paths.config).port_names() == Strings{"stick1", "stick2", "gameport"});
    CHECK(succeeded(pi.setup({}, {at_the_menu("change stick2"),
                                  at_the_screen("type"),
                                  {"Which stick?", "mtx-right"},
                                  at_the_screen("output"),
                                  {"How will it be used?", "keyboard"},
                                  at_the_screen()})));
    CHECK(succeeded(pi.setup(
        {}, {at_the_menu("profile stick2"), {"called?", "maze"}, at_the_screen("diagonals"), at_the_screen()})));
    pi.run([](const CommandContext& context) { rename_port(context, "stick2", "right"); });
    pi.move("switch 40 24 7 diode");
    pi.start_service();
    pi.client().call("profile", {{"profile", "maze"}});
    pi.move("close 40");
    CHECK((pi.hardware.keys_down("right") == Keys{KEY_HOME} && pi.hardware.keys_down("stick1").empty()));
}

TEST_CASE("our board takes an MTX pair by flags") {
    SimulatedPi pi;
    CHECK(succeeded(pi.setup(
        {.controller = {.type = "mtx-left", .wiring = "joybridge-board", .output = "keyboard"}, .pair = true})));
    CHECK(load_config(pi.paths.config).ports.at(1).output.keys.at("fire") == KEY_HOME);
}

} // namespace joybridge::test
