#include "wiring/capacitor.hpp"

#include <algorithm>

namespace joybridge {
namespace {

// Of R times C, to the 1.35 V at which a Pi's input is reported to switch.
constexpr double charge_factor = 0.52;
constexpr int enough_steps = 256 / 3;
constexpr Micros longest_charge = 5ms;

} // namespace

std::optional<CapacitorAdvice> advise_capacitor(const Port& port, Micros poll) {
    const auto axes =
        std::ranges::count_if(port.wires, [](const Wire& wire) { return wire.signal->role == Role::axis; });
    if (port.stick->reading != Reading::pots || axes == 0)
        return std::nullopt;
    std::optional<CapacitorAdvice> advice;
    for (const double nanofarads : common_capacitors) {
        const Micros longest(charge_factor * port.stick->pot_kilohms * nanofarads);
        if (advice && (advice->steps >= enough_steps || longest > longest_charge))
            break;
        if (nanofarads >= port.stick->capacitor_nf)
            advice = {nanofarads, static_cast<int>(longest / (static_cast<double>(axes) * poll)), longest};
    }
    return advice;
}

} // namespace joybridge
