// The game profiles that the package ships.
#include "games/game_profiles.hpp"

#include <algorithm>

namespace joybridge {
namespace {

/// The layout does not depend on the pins, so every wire is given the same one.
Port usual_port(const Stick& stick, bool every_signal) {
    Port port = make_port(
        std::string(*stick.model != '\0' ? stick.model : stick.type) + (every_signal ? "-full" : ""), stick);
    for (const Signal& signal : stick.signals)
        if (!signal.derived &&
            (every_signal ? stick.has_plug() || signal.slot <= start_slot + 1 : signal.default_gpio.has_value()))
            port.wires.push_back({&signal, Gpio()});
    port.output = Output::joystick;
    return port;
}

} // namespace

std::vector<GameProfile> fixed_layouts() {
    std::vector<GameProfile> profiles;
    const auto add = [&](Port port, const std::string& suffix) {
        port.name += suffix;
        GameProfile profile = profile_of(port);
        profile.by_name = false;
        const auto is_the_same = [&](const GameProfile& known) {
            return known.identity.codes == profile.identity.codes &&
                   known.identity.pedals == profile.identity.pedals &&
                   known.identity.chosen_buttons == profile.identity.chosen_buttons;
        };
        if (std::ranges::none_of(profiles, is_the_same))
            profiles.push_back(profile);
    };
    for (const bool every_signal : {false, true})
        for (const Stick& stick : catalog()) {
            Port port = usual_port(stick, every_signal);
            add(port, "");
            port.hat = false;
            add(port, "-no-hat");
            if (!port.eight_way) {
                port.output = Output::gamepad;
                for (std::size_t slot = 0; slot < axis::count; ++slot)
                    port.axes.at(slot).place_on_gamepad(slot);
                add(port, "-gamepad");
            }
            port.hat = true;
            port.button_codes = buttons_by_place(port);
            add(port, "-by-place");
            port.chords = {{.button = start_slot}};
            if (!every_signal)
                add(port, "-with-start");
        }
    return profiles;
}

} // namespace joybridge
