// Remapping, autofire and four ways. The scenarios play them.

#include "output/event_encoder.hpp"
#include "support/helpers.hpp"

namespace joybridge::test {

TEST_CASE("autofire is down and up for equal times, counted from the press") {
    for (const int rate : {1, 7, 30}) {
        EventEncoder encoder(port_with("type = 'atari'\nautofire.fire = " + std::to_string(rate)));
        ControllerState held;
        held.buttons.set(0);
        const Instant pressed(12'345ms);
        Instant now = pressed;
        for (int change = 0; change < 2 * rate; ++change) {
            CHECK(describe(encoder.encode(held, now, false)) == (change % 2 == 0 ? "BTN_SOUTH=1" : "BTN_SOUTH=0"));
            CHECK(encoder.encode(held, now - 1ms, false).empty());
            CHECK(encoder.encode(held, encoder.due() - 1ns, false).empty());
            CHECK(Seconds(encoder.due() - now).count() == Approx(0.5 / rate));
            now = encoder.due();
        }
        CHECK(encoder.encode({}, now, false).empty());
        CHECK(encoder.due() == never);
    }
}

TEST_CASE("four ways never give a diagonal, or swallow a push") {
    Remapper remapper(port_with("type = 'atari'\nfour_way = true\nremap.fire = 'up'"));
    for (unsigned before = 0; before < 32; ++before)
        for (unsigned after = 0; after < 32; ++after)
            for (const unsigned bits : {before, after}) {
                const ControllerState state{.directions = bits & 15U, .buttons = bits >> 4U};
                const ControllerState asked{.directions = (bits & 15U) | bits >> 4U};
                const ControllerState remapped = remapper.apply(state, {}, {});
                const int ways = std::abs(remapped.lean(axis::x)) + std::abs(remapped.lean(axis::y));
                CHECK(ways == (asked.lean(axis::x) != 0 || asked.lean(axis::y) != 0 ? 1 : 0));
            }
}

TEST_CASE("an option changes a device only if it needs another button") {
    const auto identity_with = [](const std::string& keys) {
        return layout_of(port_with("type = 'atari'\n" + keys)).identity;
    };
    CHECK((identity_with(
               "remap = { fire = 'up', up = 'fire2' }\nautofire.fire = 5\nfour_way = true\nchords.fire = 'down'") ==
           identity_with("")));
    CHECK(identity_with("remap.up = 'start'").has(EV_KEY, BTN_START));
}

TEST_CASE("an option that cannot work is refused with the reason") {
    for (const auto& [keys, reason] : std::map<std::string, std::string>{
             {"type = 'atari'\nremap.fire2 = 'up'", "has no control \"fire2\""},
             {"type = 'atari'\nremap.fire = 'jump'", "cannot act as \"jump\""},
             {"type = 'atari'\nremap.fire = 'KEY_A'", "To send a key"},
             {"type = 'atari'\nremap = 'up'", "must be a table"},
             {"type = 'atari'\noutput = 'mouse'\nremap.fire = 'start'", "a mouse has no button"},
             {"type = 'atari'\nautofire.fire = 31", "from 1 to 30"},
             {"type = 'atari'\nautofire.fire = 0", "from 1 to 30"},
             {"type = 'st-mouse'\nremap.button1 = 'up'", "sends steps"},
             {"type = 'pc-gameport'\nmodel = 'wheel'\nchords.button1 = 'up'", "is a pedal"},
             {"type = 'pc-gameport'\nfour_way = true", "digital = true"}})
        CHECK(has(refusal_of([&keys = keys] { port_with(keys); }), reason));
}

TEST_CASE("two keyboards with the same keys get a warning") {
    const std::string first =
        "[port.a]\ntype = 'atari'\noutput = 'keyboard'\n[port.b]\ntype = 'atari'\nplayer = 2\n";
    CHECK(has(join(parse_config(first + "output = 'keyboard'", "").warnings), "send the same keys"));
    CHECK(has(join(parse_config(first + "profile.k.output = 'keyboard'", "").warnings), "with the profile \"k\""));
    CHECK(
        parse_config(
            first + "output = 'keyboard'\nkeys = { up = 'W', down = 'S', left = 'A', right = 'D', fire = 'F' }", "")
            .warnings.empty());
}

TEST_CASE("directions that are not wired make no such warning") {
    CHECK(parse_config("[port.a]\ntype = 'arcade'\noutput = 'keyboard'\npins.a = 4\nkeys.a = 'A'\n"
                       "[port.b]\ntype = 'arcade'\noutput = 'keyboard'\npins.a = 5\nkeys.a = 'B'\n",
                       "")
              .warnings.empty());
}

} // namespace joybridge::test
