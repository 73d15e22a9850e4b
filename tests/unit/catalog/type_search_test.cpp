// Finding a type by a controller's everyday name.

#include "catalog/catalog.hpp"
#include "support/helpers.hpp"

namespace joybridge::test {

TEST_CASE("a stick's everyday name leads to its type") {
    for (const auto& [name, type] : std::map<std::string, std::string>{{"PC", "pc-gameport"},
                                                                       {"TI-99/4A", "ti99"},
                                                                       {"ti 99", "ti99"},
                                                                       {"Apple II", "apple2"},
                                                                       {"Timex 2068", "ts2068"},
                                                                       {"Amiga joystick", "atari"},
                                                                       {"Genesis", "megadrive"},
                                                                       {"Mega Drive", "megadrive"},
                                                                       {"Amstrad", "cpc"},
                                                                       {"sms", "atari"},
                                                                       {"Atari 5200", ""},
                                                                       {"banana", ""}})
        CHECK(type_meant_by(name) == type);
}

TEST_CASE("another machine's name is not answered with a type that has other pins") {
    for (const char* name : {"psx", "n64", "bbc", "coco", "Neo Geo"}) {
        CHECK(has(suggest_type(name), "not supported"));
        CHECK_FALSE(has(suggest_type(name), "Did you mean"));
    }
}

} // namespace joybridge::test
