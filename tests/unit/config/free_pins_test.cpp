// Proposing pins for a new port.

#include "catalog/catalog.hpp"
#include "config/edit/free_pins.hpp"
#include "support/helpers.hpp"

namespace joybridge::test {

TEST_CASE("proposed pins avoid other ports, held lines and buses") {
    const Config config = parse_config("[port.a]\ntype = 'atari'", "");
    const ControllerType& atari = *find_controller("atari");
    CHECK(pins_text(propose_wires({.wiring = {.controller = &atari, .wires = default_wires(atari)}}, config, {})) ==
          "up=5,down=6,left=12,right=13,fire=19");
    CHECK(pins_text(propose_wires({.wiring = {.controller = &atari, .wires = default_wires(atari)}}, config,
                                  {Gpio(6)})) == "up=5,down=26,left=12,right=13,fire=19");
    const ControllerType& arcade = *find_controller("arcade");
    CHECK(has(refusal_of([&] {
                  propose_wires({.wiring = {.controller = &arcade, .wires = default_wires(arcade)}}, config,
                                {Gpio(6)});
              }),
              "too few pins"));
}

TEST_CASE("a second TI stick is proposed its partner's lines") {
    const Config config = parse_config(
        "[port.a]\ntype = 'ti99'\npins = { up = 4, down = 5, left = 6, right = 12, fire = 13, common = 25 }", "");
    const ControllerType& second = *find_controller("ti99", 2);
    CHECK(pins_text(propose_wires({.wiring = {.controller = &second, .wires = default_wires(second)}}, config,
                                  {})) == "up=4,down=5,left=6,right=12,fire=13,common=27");
}

} // namespace joybridge::test
