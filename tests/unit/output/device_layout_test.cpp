#include "catalog/catalog.hpp"
#include "config/edit/free_pins.hpp"
#include "games/game_mapping.hpp"
#include "support/helpers.hpp"
#include "wiring/render.hpp"

namespace joybridge::test {
namespace {

std::string codes_of(const std::string& keys) {
    Strings names;
    for (const auto& [type, code] : layout_of(port_with(keys)).identity.codes)
        names.push_back(name_of(type, code));
    return join(names, " ");
}

} // namespace

TEST_CASE("a joystick always has X, Y and two buttons") {
    CHECK(codes_of("type = 'atari'\npins = { up = 4 }") == "BTN_SOUTH BTN_EAST ABS_X ABS_Y ABS_HAT0X ABS_HAT0Y");
    CHECK(codes_of("type = 'atari'\nhat = false") == "BTN_SOUTH BTN_EAST ABS_X ABS_Y");
    CHECK(codes_of("type = 'atari-paddles'\npins = { x = 4 }") == "BTN_TRIGGER BTN_THUMB ABS_X ABS_Y");
    CHECK(codes_of("type = 'pc-gameport'") ==
          "BTN_TRIGGER BTN_THUMB BTN_THUMB2 BTN_TOP ABS_X ABS_Y ABS_RZ ABS_THROTTLE");
}

TEST_CASE("each layout has a product id of its own") {
    std::set<std::uint16_t> ids;
    for (const GameMapping& profile : fixed_layouts())
        CHECK(ids.insert(profile.identity.ids().product).second);
    CHECK_FALSE(ids.contains(0));
}

TEST_CASE("names and ids are those of the first release") {
    const DeviceIdentity identity = layout_of(port_with("type = 'atari'")).identity;
    CHECK(identity.name == "joybridge p");
    CHECK(identity.phys == "joybridge-p");
    CHECK(identity.ids().vendor == 0x4A42);
    CHECK(identity.ids().product == 59780);
    CHECK(layout_of(port_with("type = 'pc-gameport'")).identity.ids().product == 10896);
}

TEST_CASE("a port's name stays text in mappings and drawings") {
    Port port = port_with("type = 'atari'");
    port.name = R"(<b>,a:b9,"&)";
    const GameMapping profile{layout_of(port).identity};
    CHECK(split(sdl_mapping(profile), ',').at(2) == "a:b0");
    CHECK(has(retroarch_autoconfig(profile), "input_device = \"joybridge <b>,a:b9,_&\"\n"));
    CHECK_FALSE(has(circuit_svg(circuit_of(port, {})), "<b>"));
}

TEST_CASE("mappings put a Mega Drive's buttons in their places, and a paddle's where Stella has them") {
    const auto profile = [](const char* keys) { return mapping_of(port_with(keys)); };
    // Its A is BTN_WEST, the fourth code, and SDL calls the left button x.
    CHECK(has(sdl_mapping(profile("type = 'megadrive'")), ",y:b2,x:b3,"));
    CHECK(has(read_all("data/mappings/joybridge-gamecontrollerdb.txt"), "megadrive,a:b0,b:b1,y:b2,x:b3,"));
    CHECK(has(retroarch_autoconfig(profile("type = 'atari-paddles'")), "input_a_btn = \"0\"\ninput_b_btn = \"1\""));
}

TEST_CASE("a button keeps its place in both mappings when it is given the code that SDL expects") {
    const GameMapping profile = mapping_of(port_with("type = 'snes'\nbuttons = { x = 'BTN_WEST', y = 'BTN_X' }"));
    CHECK(profile.identity.ids().product != layout_of(port_with("type = 'snes'")).identity.ids().product);
    // The top button is now the fourth code. SDL calls the top one y, and RetroArch calls it x.
    CHECK(has(sdl_mapping(profile), ",x:b2,y:b3,"));
    CHECK(has(retroarch_autoconfig(profile), "input_x_btn = \"3\""));
    CHECK(has(refusal_of([] { port_with("type = 'snes'\nbuttons.x = 'BTN_LEFT'"); }), "cannot send"));
}

TEST_CASE("paddles and pedals work no D-pad, and pedals are triggers") {
    const std::string paddles = retroarch_autoconfig(mapping_of(port_with("type = 'atari-paddles'")));
    for (const char* scrolls : {"input_up_", "input_down_", "input_left_", "input_right_", "input_l_y_"})
        CHECK_FALSE(has(paddles, scrolls));

    const GameMapping wheel = mapping_of(port_with("type = 'pc-gameport'\nmodel = 'wheel'"));
    CHECK(has(sdl_mapping(wheel), "lefttrigger:a2,righttrigger:a1,leftx:a0,platform"));
    CHECK(has(retroarch_autoconfig(wheel), "input_l2_axis = \"+2\"\ninput_r2_axis = \"+1\"\ninput_left_axis"));
    CHECK_FALSE(has(retroarch_autoconfig(wheel), "input_l_y_"));
    CHECK(has(sdl_mapping(mapping_of(port_with("type = 'pc-gameport'\nmodel = 'wheel-combined'"))),
              "lefttrigger:+a1,righttrigger:-a1,"));
}

TEST_CASE("every stick fits the decoder's tables and setup's list") {
    for (const ControllerType& controller : catalog()) {
        INFO(controller.type);
        CHECK(controller.signals.size() <= max_signals);
        const std::string_view label = find_controller(controller.type)->label;
        CHECK((!label.empty() && label.size() <= 21));
    }
}

// These are from the kernel's drivers/input/joystick/xpad.c, for the device 045e:028e.
TEST_CASE("as an Xbox 360 pad, every controller has just what xpad gives that pad") {
    std::set<std::pair<EventCode, EventCode>> codes;
    for (const EventCode key :
         std::to_array<EventCode>({0x130, 0x131, 0x133, 0x134, 0x136, 0x137, 0x13A, 0x13B, 0x13C, 0x13D, 0x13E}))
        codes.emplace(EV_KEY, key);
    for (const EventCode axis : std::to_array<EventCode>({0, 1, 2, 3, 4, 5, 16, 17}))
        codes.emplace(EV_ABS, axis);
    for (const ControllerType& controller : catalog()) {
        if (controller.player != 1 || controller.is_a_board)
            continue;
        INFO(controller.title);
        const Port port = port_with(
            fmt::format("type = '{}'\n{}output = 'xbox360'\nusual_chords = 'desktop'", controller.type,
                        *controller.model != '\0' ? fmt::format("model = '{}'\n", controller.model) : ""));
        const DeviceIdentity identity = layout_of(port).identity;
        CHECK((identity.codes == codes && identity.name == "Microsoft X-Box 360 pad" &&
               identity.phys == "joybridge-p"));
        CHECK(sdl_guid(identity, false) == "030000005e0400008e02000014010000");
        CHECK((identity.range_of(ABS_RY).minimum == -32768 && identity.range_of(ABS_Z).maximum == 255));
    }
    CHECK(has(parse_config("[port.p]\ntype = 'arcade'\noutput = 'xbox360'\npins.extra1 = 4", "").warnings.at(0),
              "extra1"));
    CHECK(has(refusal_of([] { port_with("type = 'atari'\noutput = 'xbox360'\nbuttons.fire = 'BTN_TRIGGER'"); }),
              "has no button"));
}

} // namespace joybridge::test
