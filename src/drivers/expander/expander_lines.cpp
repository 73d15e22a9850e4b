#include "drivers/expander/expander_lines.hpp"

#include <algorithm>

namespace joybridge {

std::string why_not_on_an_expander(const Port& port, const Wire& wire) {
    const Role role = wire.signal->role;
    const ReadUrgency urgency = port.driver().use_of(port, wire).urgency;
    if (role == Role::ground || role == Role::common || role == Role::select || role == Role::trigger)
        return "joybridge would have to pull that line low, and an expander's lines are only ever inputs";
    if (urgency == ReadUrgency::timed)
        return "that line has to be timed, and an expander is read far too slowly for that";
    if (urgency == ReadUrgency::in_step)
        return "that line has to be read in step with another, and an expander is read far too slowly for that";
    if (wire.polarity == Polarity::active_high)
        return "that switch closes to the supply, and an expander has no pull-down resistors";
    return "";
}

bool suits_an_expander(const ControllerType& controller) {
    const Port usual{.wiring = {.controller = &controller, .wires = default_wires(controller)}};
    return std::ranges::all_of(usual.wiring.wires,
                               [&](const Wire& wire) { return why_not_on_an_expander(usual, wire).empty(); });
}

} // namespace joybridge
