#include "config/free_pins.hpp"
#include "config/retrogame.hpp"
#include "unit/support.hpp"

namespace joybridge::test {

TEST_CASE("replacing a port keeps every line that its owner wrote") {
    const std::string config =
        "# mine\n[port.A] # first\ntype = 'atari'\n\n[port.b]\ntype = 'apple2'\n[port.A.pins]\nup = 4\n";
    CHECK(without_port(config, "a") ==
          "# mine\n# [port.A] # first\n# type = 'atari'\n\n[port.b]\ntype = 'apple2'\n# [port.A.pins]\n# up = 4\n");
    CHECK(has(refusal_of([] { without_port("port.a.type = 'atari'", "a"); }), "no [port.NAME] section"));
}

TEST_CASE("a name stays text in a section that is written") {
    const std::string name = R"(Zoë's "best" \ stick]#)";
    CHECK(port_from(name, {.type = "atari"}).name == name);
}

TEST_CASE("proposed pins avoid other ports, held lines and buses") {
    const Plan plan = parse_config("[port.a]\ntype = 'atari'", "");
    const Stick& atari = *find_stick("atari");
    CHECK(pins_text(propose_wires(atari, default_wires(atari), plan, {})) ==
          "up=5,down=6,left=12,right=13,fire=19");
    CHECK(pins_text(propose_wires(atari, default_wires(atari), plan, {Gpio(6)})) ==
          "up=5,down=26,left=12,right=13,fire=19");
    const Stick& arcade = *find_stick("arcade");
    CHECK(has(refusal_of([&] { propose_wires(arcade, default_wires(arcade), plan, {Gpio(6)}); }), "too few pins"));
}

TEST_CASE("a second TI stick is proposed its partner's lines") {
    const Plan plan = parse_config(
        "[port.a]\ntype = 'ti99'\npins = { up = 4, down = 5, left = 6, right = 12, fire = 13, common = 25 }", "");
    const Stick& second = *find_stick("ti99", 2);
    CHECK(pins_text(propose_wires(second, default_wires(second), plan, {})) ==
          "up=4,down=5,left=6,right=12,fire=13,common=27");
}

TEST_CASE("a retrogame.cfg carries over, and each line that does not is named") {
    const RetrogameImport imported =
        import_retrogame("# pad\r\nleft 4\r\nRIGHT 0x13 # hex\r\nQ 22\r\nLEFTCTRL 14\r\nGND 5 6\r\n"
                         "ESC 4 19\r\nZ 40\r\nIRQ 17 0x20\r\nNOSUCHKEY 7\r\nX 4\r\n",
                         "old.cfg");
    CHECK(imported.choice.pins == "left=4,right=19,b=22,a=14");
    REQUIRE(imported.left_out.size() == 6);
    int line = 6;
    for (const std::string& note : imported.left_out)
        CHECK(note.starts_with("old.cfg:" + std::to_string(line++) + ": "));
    CHECK(has(imported.left_out[0], "ground pin"));
    CHECK(has(refusal_of([] { import_retrogame("# nothing\n", "old.cfg"); }), "no key"));
}

} // namespace joybridge::test
