#include "import/import.hpp"
#include "support/helpers.hpp"

namespace joybridge::test {
namespace {

struct Imported {
    explicit Imported(const std::string& text)
        : result(import_wiring(text, "old")), notes(join(result.notes, "\n")) {
        for (const ControllerChoice& choice : result.ports) {
            ports.push_back(port_from("p", choice));
            pins.push_back((choice.type == "arcade" ? "" : choice.type + " ") +
                           pins_text(ports.back().wiring.wires));
        }
    }

    Import result;
    std::string notes;
    std::vector<Port> ports;
    Strings pins;
};

} // namespace

TEST_CASE("a comment gives a button its role, and a role that comes from its key is called a guess") {
    const Imported commented(
        "K 12  # 'A' button\nZ 13  # 'B' button\nE 5  # Left shoulder\nESC 6  # 'Select' button\nI 7 # Joypad up\n"
        "LEFTCTRL 8 # Left control key = 'X' button\nW 9 # 'Right trigger' button\nD 10 # 'L2' button\n");
    CHECK(commented.pins == Strings{"up=7,a=12,b=13,x=8,tl=5,tr=9,select=6,tl2=10"});
    CHECK(commented.notes.empty());

    const Imported bare("left 4\r\nRIGHT 0x13 # hex\r\nQ 22\r\nLEFTCTRL 14\r\nKPPLUS 05 # Volume up\r\n");
    CHECK(bare.pins == Strings{"left=4,right=19,a=14,b=22,x=5"});
    CHECK(bare.notes == "old:3: GPIO22 is taken for b, which is a guess\nold:4: GPIO14 is taken for a, which is a "
                        "guess\nold:5: GPIO5 is taken for x, which is a guess");
}

TEST_CASE("an overlay's label and its comment are judged separately") {
    CHECK(Imported("dtoverlay=gpio-key,gpio=6,keycode=44,label=\"KEY_Z\" # B\n"
                   "dtoverlay=gpio-key,gpio=7,keycode=45,label=LS\n"
                   "dtoverlay=gpio-key,gpio=8,keycode=46,label=\"KEY_C\" # RS\n")
              .pins == Strings{"b=6,tl=7,tr=8"});
}

TEST_CASE("an overlay whose pin is misspelt is named, and gets no other pin") {
    const Imported misspelt("dtoverlay=gpio-key,gpi0=17,keycode=103\ndtoverlay=gpio-key,gpio=,keycode="
                            "108\ndtoverlay=gpio-key,gpio=5,keycode=105\n");
    CHECK(misspelt.pins == Strings{"left=5"});
    CHECK(has(misspelt.notes, "old:1: \"gpi0=17\""));
    CHECK(has(misspelt.notes, "old:2: \"gpio=\""));
}

TEST_CASE("a negative pin closes to the supply, and every other option is named") {
    const Imported fork(
        "options mk_arcade_joystick_rpi map=4 gpio=5,6,13,19,-1,-1,26,-1,-1,-1,-1,-1,-21 x1addr=72\n");
    CHECK(fork.pins == Strings{"up=5,down=6,left=13,right=19,a=26,hotkey=21"});
    CHECK((fork.ports[0].find("hotkey")->polarity == Polarity::active_high));
    CHECK(has(fork.notes, "x1addr=72"));
}

TEST_CASE("the Picade's overlay carries over, and other input overlays are named") {
    const Imported picade("dtoverlay=picade,noaudio\ndtoverlay=rotary-encoder,pin_a=2\n");
    CHECK(picade.pins.at(0).starts_with("up=12,down=6,left=20,right=16,a=5"));
    CHECK(has(picade.result.last_step, "You then lose"));
    CHECK(has(picade.notes, "noaudio"));
    CHECK(has(picade.notes, "old:2:"));
    CHECK(Imported("dtoverlay=picade\ndtoverlay=gpio-key,gpio=26,keycode=103\n").pins.size() == 2);
}

TEST_CASE("pikeyd carries over, and a file of no known kind gets the list of kinds") {
    const Imported pikeyd("KEY_UP 5\nXIO_P\t4/0x21/MCP23017A\nKEY_1 XIO_P:2\nKEY_A MATRIX_1:7\nREPEAT KEY_UP\n");
    CHECK(pikeyd.pins == Strings{"up=5,start=0x21:A2"});
    CHECK(has(pikeyd.notes, "old:4:"));
    CHECK(has(pikeyd.notes, "old:5:"));
    CHECK_FALSE(has(pikeyd.result.last_step, "Retrogame"));
    const std::string refusal = refusal_of([] { Imported("dtparam=audio=on\n"); });
    CHECK(has(refusal, "Retrogame, pikeyd, SNESDev"));
    CHECK_FALSE(has(refusal, "not a key"));
}

TEST_CASE("Retrogame's combination takes as long as it did, and SNESDev's other pin is named") {
    CHECK((Imported("ENTER 20\nSPACE 21\nESC 20 21\n").ports.at(0).output.chords.at(0).hold == 1500ms));
    CHECK(has(Imported("adapter_version=1x\ngamepad2_enabled=1\ngamepad2_type=snes\n").notes, "GPIO27"));
}

TEST_CASE("whatever a slip of the hand makes an importer leave out is named") {
    const std::string up = "dtoverlay=gpio-key,gpio=5,keycode=103\n";
    const std::string options = "options mk_arcade_joystick_rpi ";
    for (const auto& [text, named] : std::vector<std::pair<std::string, std::string>>{
             {options + "map=1 2", "old:1: \"2\""},
             {options + "map=1;2", "old:1: \"2\""},
             {options + "map=1 debug", "old:1: \"debug\""},
             {options + "map=5 gpio=5,6,13,19 26,16", "old:1: \"26,16\""},
             {options + "map=5 gpio=5,6,13,19,\n26,16", "old:1: this list ends with a comma"},
             {options + "map=1\n  gpio=5,6", "old:2: \"gpio=5,6\""},
             {"controllers.gpio.enabled=1\ncontrollers.gpio.args=map=1\ncontrollers.gpio.arg=map=2", "old:3:"},
             {"dtoverlay=picade\ndtparam=button1=30", "old:2: \"dtparam=button1=30\""},
             {"include buttons.txt\n" + up, "old:1: \"include buttons.txt\""},
             {up + "dtovelay=gpio-key,gpio=6,keycode=108", "old:2:"},
             {up + "\u00a0dtoverlay=gpio-key,gpio=6,keycode=108", "old:2:"},
             {up + "dtoverlay=gpio-key,gpio=6,keycode=108,active_low=O", "old:2: \"active_low=o\""},
             {up + "dtparam=activelow=0", "old:2: \"dtparam=activelow=0\""},
             {up + "dtparam=gpio_pull=off", "old:1: \"gpio_pull=off\""},
             {"adapter_version=2x\ngamepad1_enabled=1\ngamepad1_type=snes\ngamepad2_enabled 1", "old:4:"},
             {"i2c_bus = 1\n[port]\na = { type = 'atari' }", "old:1: \"i2c_bus\""}}) {
        INFO(text);
        CHECK(has(Imported(text).notes, named));
    }
    const Imported labelled("dtoverlay=gpio-key,gpio=6,keycode=103,label=\"Stick #1\",active_low=0\n");
    CHECK((labelled.ports.at(0).wiring.wires.at(0).polarity == Polarity::active_high));
    CHECK(has(refusal_of([] { Imported("#!/bin/sh\nsleep 5\nexit 0\n"); }), "Retrogame, pikeyd, SNESDev"));
}

TEST_CASE("two sets of directions are two ports") {
    const Strings two{"up=2,down=3,left=4,right=5,a=6,start=7", "up=8,down=9,left=10,right=11,a=12,start=13"};
    const std::string arrows = "UP 2\nDOWN 3\nLEFT 4\nRIGHT 5\n";
    const std::string others = "I 8 # Joypad up\nK 9 # Joypad down\nJ 10 # Joypad left\nL 11 # Joypad right\n";
    CHECK(Imported(arrows + "X 6 # 'A' button\nENTER 7 # Start\n" + others + "V 12 # 'A' button\nT 13 # Start\n")
              .pins == two);
    CHECK(Imported(arrows + others + "X 6 # 'A' button\nENTER 7 # Start\nV 12 # 'A' button\nT 13 # Start\n").pins ==
          two);
    CHECK(Imported(arrows + "LEFTCTRL 6\nR 8\nF 9\nD 10\nG 11\nA 12\n1 7\n2 13\n").pins == two);
}

TEST_CASE("a GND pin is held low, unless a later line gives it a key") {
    const Imported imported("UP 4\nGND 19 6\nDOWN 6\n");
    CHECK(imported.pins == Strings{"up=4,down=6,ground1=19"});
    CHECK(imported.ports[0].use_of(imported.ports[0].wiring.wires.back()).claim == LineClaim::ground);
    CHECK(imported.notes.empty());
}

TEST_CASE("a key on two pins is a chord that takes a second and a half") {
    const Port port = Imported("SPACE 20 # Select\nENTER 21 # Start\nESC 20 21\n").ports.at(0);
    const Chord both{.buttons = 0b1100'0000, .hold = 1500ms, .key = KEY_ESC};
    CHECK((port.output.chords == std::vector{both}));
}

TEST_CASE("sixteen buttons fit one port") {
    std::string text;
    for (int key = 1; key <= 16; ++key)
        text += "F" + std::to_string(key) + " " + std::to_string(key + 4) + "\n";
    const Port port = Imported(text).ports.at(0);
    const DeviceLayout layout = layout_of(port);
    CHECK(std::ranges::count(layout.bindings, EV_KEY, &Binding::type) == 16);
    CHECK(std::ranges::count(layout.identity.codes, EV_KEY, &std::pair<EventCode, EventCode>::first) == 16);
}

TEST_CASE("each line that does not carry over is named") {
    const Imported imported("UP 4\nZ 160\nIRQ 17 0x20\nNOSUCHKEY 7\nDOWN 4\nGND 40\n");
    CHECK(imported.pins == Strings{"down=4"});
    for (const char* note :
         {"old:1: \"UP 4\" is not carried over: line 5", "old:2: \"Z 160\"",
          "old:3: ", "old:4: ", "old:6: \"GND 40\" is not carried over: an expander's lines are only ever inputs"})
        CHECK(has(imported.notes, note));
    CHECK(has(refusal_of([] { import_wiring("# nothing\n", "old"); }), "no key"));
}

TEST_CASE("the expanders of Retrogame and mk_arcade_joystick_rpi carry over") {
    CHECK(Imported("IRQ 10 0x20\nUP 32\nDOWN 47\nLEFT 48\nRIGHT 159\nLEFTCTRL 5\n").pins ==
          Strings{"up=0x20:A0,down=0x20:B7,left=0x21:A0,right=0x27:B7,a=5"});

    const Imported recalbox("options mk_arcade_joystick_rpi map=1,0x20,0x24\n");
    REQUIRE(recalbox.pins.size() == 3);
    CHECK(recalbox.result.i2c_bus == 1);
    CHECK(recalbox.pins[2] ==
          "up=0x24:A0,down=0x24:A1,left=0x24:A2,right=0x24:A3,a=0x24:A6,b=0x24:A7,x=0x24:B2,"
          "y=0x24:B1,tl=0x24:B3,tr=0x24:B0,select=0x24:A5,start=0x24:A4,tl2=0x24:B7,tr2=0x24:B5,"
          "c=0x24:B4,z=0x24:B6");

    const Imported master("options mk_arcade_joystick_rpi map=3,1 i2c0=0x21,0x22 i2c1=0x23\n");
    REQUIRE(master.pins.size() == 3);
    CHECK(master.result.i2c_bus == 0);
    CHECK((master.pins[0].starts_with("up=0x21:A0") && master.pins[2].starts_with("up=0x22:A0")));
    CHECK(has(master.notes, "\"0x23\" is not carried over: it is on a second I2C bus"));
}

TEST_CASE("db9_gpio_rpi's Saturn and PC Engine pads keep each plug pin on its GPIO") {
    const auto by_plug_pin = [](const Port& port) {
        std::map<int, int> gpios;
        for (const Wire& wire : port.wiring.wires)
            gpios[wire.signal->pin->number] = wire.gpio().number;
        return gpios;
    };
    const Imported imported("options db9_gpio_rpi map=7,9");
    CHECK((by_plug_pin(imported.ports.at(0)) ==
           std::map<int, int>{{3, 4}, {2, 7}, {8, 8}, {7, 9}, {5, 11}, {4, 14}}));
    CHECK((by_plug_pin(imported.ports.at(1)) ==
           std::map<int, int>{{2, 15}, {4, 17}, {5, 18}, {3, 22}, {6, 24}, {7, 25}}));
}

TEST_CASE("mk_arcade_joystick_rpi's options carry over") {
    CHECK(Imported("options mk_arcade_joystick_rpi map=5 gpio=4,5,6,12,13,-1,16,17,-1,-1,-1,-1\n").pins ==
          Strings{"up=4,down=5,left=6,right=12,a=16,b=17,start=13"});
    CHECK(Imported("# options mk_arcade_joystick_rpi map=4\nmk_arcade_joystick_rpi map=1,2\n").pins ==
          Strings{"up=4,down=17,left=27,right=22,a=25,b=24,x=15,y=18,tl=14,tr=23,select=9,start=10",
                  "up=11,down=5,left=6,right=13,a=21,b=20,x=7,y=12,tl=8,tr=16,select=26,start=19"});
    CHECK(
        Imported("options mk_arcade_joystick_rpi map=5,6 gpio=4 gpio2=5,-1,-1,-1,-1,-1,-1,-1,-1,-1,-1,-1,2").pins ==
        Strings{"up=4", "up=5,hotkey=2"});
}

TEST_CASE("gpio-key overlays carry over, with the lines to remove") {
    const Imported imported(
        "dtparam=audio=on\ndtoverlay=gpio-key,gpio=22,active_low=1,gpio_pull=up,keycode=103\n"
        "dtoverlay=gpio-key,gpio=3,keycode=116\ndtoverlay=gpio-key:gpio=5,keycode=0x130\ndtparam=active_low=0\n"
        "#dtoverlay=gpio-key,gpio=6,keycode=108\ndtoverlay=gpio-key,gpio=7,keycode=30,label=Start\n");
    CHECK(imported.pins == Strings{"up=22,a=5,start=7"});
    CHECK(imported.ports[0].find(Role::button, 0)->polarity == Polarity::active_high);
    CHECK(has(imported.result.last_step, "lines 2, 4, 5, 7 "));
    CHECK(has(imported.notes, "old:3: "));
}

TEST_CASE("a gpio-key line that is written in another way is named, and never dropped in silence") {
    for (const std::string odd : {"dtoverlay=gpio-key ,gpio=5,keycode=304", "dtoverlay=gpio-key gpio=5 keycode=304",
                                  "dtoverlay = gpio-key,gpio=5,keycode=304", "dtoverlay=gpio-keys,gpio=5"}) {
        INFO(odd);
        const Imported imported("dtoverlay=gpio-key,gpio=22,keycode=103\n" + odd + "\n");
        CHECK(imported.pins == Strings{"up=22"});
        CHECK(has(imported.notes, "old:2: "));
    }
}

TEST_CASE("the lists that are present tell the fork of mk_arcade_joystick_rpi") {
    const auto with = [](const std::string& options) {
        return Imported("options mk_arcade_joystick_rpi " + options);
    };
    const std::string tft = "up=21,down=13,left=26,right=19,a=22,b=4,x=27,y=17,tl=16,tr=20,select=6,start=5";
    CHECK(with("map=4 gpio=5,6,13,19,-1,-1,26,-1,-1,-1,-1,-1,21").pins ==
          Strings{"up=5,down=6,left=13,right=19,a=26,hotkey=21"});
    CHECK(with("map=4,5 gpio=5 gpio2=6").pins == Strings{"up=5", "up=6"});
    CHECK(with("map=4,5 gpio=2").pins == Strings{tft, "up=2"});
    CHECK(with("map=4").pins == Strings{tft});
    CHECK(with("map=3").pins == Strings{tft + ",hotkey=12"});
    CHECK(with("map=1,4 gpio=5").pins.at(0).ends_with("hotkey=2"));
    CHECK(with("map=\"1, 2\"").pins.size() == 2);
    CHECK(has(with("map=1,2").notes, "nothing here tells which fork"));
}

TEST_CASE("db9_gpio_rpi's and gamecon_gpio_rpi's pads carry over, and other pads are named") {
    CHECK(Imported("options db9_gpio_rpi map=4,8").pins ==
          Strings{"megadrive up=4,down=7,left=8,right=9,fire=10,fire2=11,select=14",
                  "cd32 up=15,down=17,left=18,right=22,fire=24,fire2=23,mode=25"});
    CHECK(Imported("db9_gpio_rpi map=0,2").pins ==
          Strings{"atari up=15,down=17,left=18,right=22,fire=23,fire2=24"});
    const Imported gamecon("options gamecon_gpio_rpi map=0,0,1,2,7");
    CHECK(gamecon.pins == Strings{"snes latch=11,clock=10,data=4", "nes latch=11,clock=10,data=7"});
    CHECK(has(gamecon.notes, "PlayStation pad, which joybridge does not read"));
}

TEST_CASE("Recalbox's and Batocera's settings carry over, but only for a driver that is enabled") {
    const Imported imported(
        "controllers.db9.enabled=0\ncontrollers.db9.args=map=1\n#controllers.gamecon.args=map=0,0,2\n"
        "controllers.gamecon.args=map=0,0,1\n;controllers.gamecon.args=map=2\ncontrollers.gamecon.enabled=1\n");
    CHECK(imported.pins == Strings{"snes latch=11,clock=10,data=4"});
    CHECK(has(imported.notes, "controllers.db9.enabled is not 1"));
    CHECK(Imported("controllers.gpio.enabled=1\ncontrollers.gpio.args=map=1,2\n").pins.size() == 2);
}

TEST_CASE("SNESDev's settings carry over") {
    const std::string pads =
        "gamepad1_enabled=1\ngamepad1_type=\"nes\"\ngamepad2_enabled = 1\ngamepad2_type=\"snes\"\n";
    CHECK(Imported("adapter_version=\"1x\"\n" + pads).pins ==
          Strings{"nes latch=11,clock=10,data=4", "snes latch=11,clock=10,data=3"});
    CHECK(Imported("adapter_version=\"2x\"\n" + pads).pins ==
          Strings{"nes latch=24,clock=23,data=22", "snes latch=24,clock=23,data=27"});
    CHECK(has(refusal_of([&] { import_wiring(pads, "old"); }), "different pins"));
}

TEST_CASE("comments above gpio-key lines give players and roles, and [none] is left out") {
    const auto key = [](const char* comment, int gpio) {
        return std::string(comment) + "\ndtoverlay=gpio-key,gpio=" + std::to_string(gpio) +
               ",keycode=" + std::to_string(gpio + 12) + "\n";
    };
    const Imported imported("# Joystick 1\n" + key("# Up", 4) + key("# Start", 5) + "\n# Joystick 2\n#-----\n" +
                            key("# Down", 6) + key("# Up", 7) + "[none]\n" + key("# Left", 8) + "[all]\n" +
                            key("# Right", 9));
    CHECK(imported.pins == Strings{"up=4,start=5", "up=7,down=6,right=9"});
    CHECK(has(imported.notes, "under [none]"));
}

TEST_CASE("the drivers' usual places are searched") {
    const TemporaryFolder root;
    make_folders(root.path() + "/etc/modprobe.d");
    make_folders(root.path() + "/boot");
    replace_file(root.path() + "/etc/modprobe.d/db9.conf", "options db9_gpio_rpi map=1\n");
    replace_file(root.path() + "/etc/modprobe.d/other.conf", "blacklist gamecon_gpio_rpi\n");
    replace_file(root.path() + "/boot/config.txt", "dtparam=audio=on\n");
    replace_file(root.path() + "/boot/retrogame.cfg", "UP 4\n");
    CHECK(files_to_import(root.path()) ==
          Strings{root.path() + "/etc/modprobe.d/db9.conf", root.path() + "/boot/retrogame.cfg"});
    CHECK(has(Imported("UP 4").result.last_step, "retrogame.service"));
}

TEST_CASE("MAME's keys are known for all four players") {
    const Imported panel("KEY_UP 2\nKEY_DOWN 3\nKEY_LEFT 4\nKEY_RIGHT 5\nKEY_W 6\nKEY_S 7\nKEY_A 8\nKEY_Q 9\nKEY_D "
                         "10\nKEY_G 11\nKEY_R 12\n"
                         "KEY_F 13\nKEY_LEFTCTRL 14\nKEY_SPACE 15\nKEY_2 16\nKEY_5 17\nKEY_I 18\nKEY_K 19\nKEY_J "
                         "20\nKEY_L 21\nKEY_RIGHTCTRL 22\n"
                         "KEY_KP8 23\nKEY_KP2 24\nKEY_KP4 25\nKEY_KP6 26\nKEY_8 27\n");
    CHECK(panel.pins == Strings{"up=2,down=3,left=4,right=5,a=14,x=15,select=17",
                                "up=12,down=13,left=10,right=11,a=8,b=7,x=9,y=6,start=16",
                                "up=18,down=19,left=20,right=21,a=22", "up=23,down=24,left=25,right=26,select=27"});
}

TEST_CASE("a comment that names a player counts for the lines under it") {
    for (const char* text : {"#Player1\nKEY_UP 4\nKEY_O 5\n\n# Player 2\nKEY_P 6\n",
                             "# Player 1\nUP 4\nO 5\n# Player two\n#Buttons\nP 6\n"})
        CHECK(Imported(text).pins == Strings{"up=4,a=5", "a=6"});
}

TEST_CASE("gpio-key lines for the volume stay, as a power button's line does") {
    const Imported overlays("dtoverlay=gpio-key,gpio=5,keycode=115\ndtoverlay=gpio-key,gpio=6,keycode="
                            "114\ndtoverlay=gpio-key,gpio=7,keycode=57 # Fire\n"
                            "dtoverlay=gpio-key,gpio=8,keycode=44 # A\n");
    CHECK(overlays.ports.at(0).gpios() == std::set{Gpio(7), Gpio(8)});
    CHECK((has(overlays.notes, "keep this line") && has(overlays.result.last_step, "Remove lines 3, 4 ")));
}

TEST_CASE("the bits of pikeyd165's shift registers are not taken for GPIOs") {
    CHECK(has(refusal_of([] { import_wiring("#pikeyd165.conf\nKEY_UP 18\n", "old"); }), "shift registers"));
    CHECK(has(refusal_of([] { import_wiring("KEY_UP 18\n", "/etc/pikeyd165.conf"); }), "shift registers"));
    CHECK(has(Imported("KEY_UP 18\nKEY_1 17\nKEY_ESC 17 18\n").notes, "shift registers"));
}

TEST_CASE("a tab in a line that a warning quotes is shown as a space") {
    CHECK(has(Imported("KEY_UP 18\nKEY_NONE\t4\n").notes, "\"KEY_NONE 4\""));
}

TEST_CASE("a file whose numbers are pins of the header is refused whole") {
    for (const char* text : {"options mk_arcade_joystick_rpi map=5 gpio=15,13,7,11,19,21,23,29,31,33,35,37\n",
                             "UP 11\nDOWN 13\nLEFT 29\nRIGHT 31\n", "KEY_UP 11\nKEY_DOWN 13\nKEY_LEFT 37\n",
                             "dtoverlay=gpio-key,gpio=11,keycode=103\ndtoverlay=gpio-key,gpio=36,keycode=108\n"})
        CHECK(has(refusal_of([&] { import_wiring(text, "old"); }), "look like the numbers of header pins"));
    // Header pin 17 is 3.3 V, so these are GPIOs, and one of them is a slip.
    CHECK(Imported("options mk_arcade_joystick_rpi map=5 gpio=17,13,7,29\n").pins ==
          Strings{"up=17,down=13,left=7"});
}

TEST_CASE("a label that disagrees with its key is named") {
    const Imported crossed("dtoverlay=gpio-key,gpio=13,label=\"RIGHT\",keycode=103\n"
                           "dtoverlay=gpio-key,gpio=5,label=\"LEFT\",keycode=105\n");
    CHECK(crossed.pins == Strings{"up=13,left=5"});
    CHECK(has(crossed.notes, "old:1: its label or comment says right, but its key is KEY_UP"));
    CHECK_FALSE(has(crossed.notes, "old:2"));
}

} // namespace joybridge::test
