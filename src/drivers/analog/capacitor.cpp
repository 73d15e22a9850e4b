#include "drivers/analog/capacitor.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace joybridge {
namespace {

// Of R times C, to the 1.35 V at which a Pi's input is reported to switch.
constexpr double charge_factor = 0.52;
constexpr int enough_steps = 256 / 3;
constexpr Micros longest_charge = 5ms;
// Axes that charge at the same time are polled in turn. Nearly every stick has two that matter.
constexpr double axes_of_a_stick = 2;

} // namespace

std::optional<CapacitorAdvice> advise_capacitor(const ControllerType& controller, Micros poll) {
    if (!controller.needs_capacitors())
        return std::nullopt;
    std::optional<CapacitorAdvice> advice;
    for (const double nanofarads : common_capacitors) {
        const Micros longest(charge_factor * controller.driver->pots()->kilohms * nanofarads);
        if (advice && (advice->steps >= enough_steps || longest > longest_charge))
            break;
        if (nanofarads >= controller.driver->pots()->capacitor_nf)
            advice = {nanofarads, static_cast<int>(longest / (axes_of_a_stick * poll)), longest};
    }
    return advice;
}

double slowness(Micros longest, const ControllerType& controller, double configured_nf) {
    // This is midway between the lowest and the highest threshold that a Pi's input can have.
    constexpr double usual_factor = 0.66;
    return longest / Micros(usual_factor * controller.driver->pots()->kilohms * configured_nf);
}

double nearest_capacitor(double nanofarads) {
    return *std::ranges::min_element(common_capacitors, {},
                                     [&](double one) { return std::abs(std::log(one / nanofarads)); });
}

std::string explain_slowness(double times, const ControllerType& controller, double configured_nf) {
    const double fitted = nearest_capacitor(times * configured_nf);
    const double suited = nearest_capacitor(configured_nf / times);
    const std::string wrong_capacitor =
        fmt::format("its capacitor is not the {:g} nF that the config says, but about {:.2g} nF", configured_nf,
                    times * configured_nf);
    const double kilohms = times * controller.driver->pots()->kilohms;
    if (times > 1)
        return fmt::format(
            "Most likely the capacitor is {:g} nF, where the config says {:g} nF. Read its marking, and "
            "fit {:g} nF. If the marking is right, the pot is an unusual one of about {:.0f} kΩ, and "
            "{:g} nF would suit it. Then also set capacitor_nf to that.",
            fitted, configured_nf, configured_nf, kilohms, suited);
    return fmt::format(
        "It may have a small pot, of about {:.0f} kΩ. Then fit a larger capacitor, of {:g} nF, and set "
        "capacitor_nf = {:g}. Or else {}.",
        kilohms, suited, suited, wrong_capacitor);
}

} // namespace joybridge
