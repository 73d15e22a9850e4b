// The game profiles that the package ships.
#include "catalog/catalog.hpp"
#include "games/game_mapping.hpp"

#include <algorithm>

namespace joybridge {
namespace {

/// The layout does not depend on the pins, so every wire is given the same one.
Port usual_port(const ControllerType& controller, bool every_signal) {
    Port port = make_port(std::string(*controller.model != '\0' ? controller.model : controller.type) +
                              (every_signal ? "-full" : ""),
                          controller);
    for (const Signal& signal : controller.signals)
        if (!signal.derived && (every_signal ? controller.has_plug() || signal.slot <= start_slot + 1
                                             : signal.default_gpio.has_value()))
            port.wiring.wires.push_back({&signal, Gpio()});
    port.output.kind = OutputKind::joystick;
    return port;
}

} // namespace

std::vector<GameMapping> fixed_layouts() {
    std::vector<GameMapping> mappings;
    const auto add = [&](Port port, const std::string& suffix) {
        port.name += suffix;
        GameMapping mapping = mapping_of(port);
        mapping.by_name = false;
        const auto is_the_same = [&](const GameMapping& known) {
            return known.identity.codes == mapping.identity.codes &&
                   known.identity.pedals == mapping.identity.pedals &&
                   known.identity.chosen_buttons == mapping.identity.chosen_buttons;
        };
        if (std::ranges::none_of(mappings, is_the_same))
            mappings.push_back(mapping);
    };
    for (const bool every_signal : {false, true})
        for (const ControllerType& controller : catalog()) {
            if (controller.is_a_board)
                continue;
            Port port = usual_port(controller, every_signal);
            add(port, "");
            port.output.hat = false;
            add(port, "-no-hat");
            if (!port.output.eight_way) {
                port.output.kind = OutputKind::gamepad;
                for (std::size_t slot = 0; slot < axis::count; ++slot)
                    port.output.axes.at(slot).code = port.usual_code_of_axis(slot);
                add(port, "-gamepad");
            }
            port.output.hat = true;
            port.output.button_codes = buttons_by_place(port);
            add(port, "-by-place");
            port.output.chords = {{.button = start_slot}};
            if (!every_signal)
                add(port, "-with-start");
        }
    return mappings;
}

} // namespace joybridge
