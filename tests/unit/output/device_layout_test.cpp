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
        CHECK(ids.insert(profile.identity.product_id()).second);
    CHECK_FALSE(ids.contains(0));
}

TEST_CASE("names and ids are those of the first release") {
    const DeviceIdentity identity = layout_of(port_with("type = 'atari'")).identity;
    CHECK(identity.name == "joybridge p");
    CHECK(identity.phys == "joybridge-p");
    CHECK(vendor_id == 0x4A42);
    CHECK(identity.product_id() == 59780);
    CHECK(layout_of(port_with("type = 'pc-gameport'")).identity.product_id() == 10896);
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
    CHECK(profile.identity.product_id() != layout_of(port_with("type = 'snes'")).identity.product_id());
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

} // namespace joybridge::test
