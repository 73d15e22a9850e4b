#include "ways/poll/poll.hpp"

#include <algorithm>

namespace joybridge {

std::string why_not_on_an_expander(const Port& port, const Wire& wire) {
    const Role role = wire.signal->role;
    const Pace pace = port.way().use_of(port, wire).pace;
    if (role == Role::ground || role == Role::common || role == Role::select || role == Role::trigger)
        return "joybridge would have to pull that line low, and an expander's lines are only ever inputs";
    if (pace == Pace::timed)
        return "that line has to be timed, and an expander is read far too slowly for that";
    if (pace == Pace::in_step)
        return "that line has to be read in step with another, and an expander is read far too slowly for that";
    if (wire.polarity == Polarity::active_high)
        return "that switch closes to the supply, and an expander has no pull-down resistors";
    return "";
}

bool suits_an_expander(const Stick& stick) {
    const Port usual{.stick = &stick, .wires = default_wires(stick)};
    return std::ranges::all_of(usual.wires,
                               [&](const Wire& wire) { return why_not_on_an_expander(usual, wire).empty(); });
}

} // namespace joybridge
