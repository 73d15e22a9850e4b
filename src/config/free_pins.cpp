#include "config/free_pins.hpp"

#include "base/error.hpp"
#include "catalog/header.hpp"

#include <algorithm>

namespace joybridge {
namespace {

/// Two sticks on one plug share a one-shot's trigger or, as a TI pair does, all but their commons.
const Wire* shared_with(const Port* partner, const Signal& signal) {
    const bool shared =
        partner != nullptr &&
        (signal.role == Role::trigger || (signal.role != Role::common && partner->find(Role::common) != nullptr));
    return shared ? partner->find(signal.role, signal.slot) : nullptr;
}

/// In order of choice.
std::vector<Gpio> candidates_for(const Stick& stick, const Wire& wire) {
    std::vector<Gpio> candidates{wire.gpio};
    const Stick* second = find_stick(stick.type, 2, stick.model);
    if (const Signal* twin = second != nullptr ? second->find(wire.signal->name) : nullptr;
        twin != nullptr && twin->default_gpio)
        candidates.push_back(*twin->default_gpio);
    for (int number = header::gpios - 1; number >= 0; --number)
        if (header::bus_of(Gpio(number)).empty())
            candidates.emplace_back(number);
    return candidates;
}

} // namespace

std::vector<Wire> propose_wires(const Stick& stick, std::vector<Wire> wanted, const Plan& plan,
                                std::set<Gpio> held) {
    held.merge(plan.gpios());
    const Port* partner = plan.partner_of(stick);
    std::vector<Wire*> displaced;
    for (Wire& wire : wanted) {
        if (const Wire* shared = shared_with(partner, *wire.signal))
            wire.gpio = shared->gpio;
        else if (!held.insert(wire.gpio).second)
            displaced.push_back(&wire);
    }
    for (Wire* wire : displaced) {
        const std::vector<Gpio> candidates = candidates_for(stick, *wire);
        const auto free = std::ranges::find_if(candidates, [&](Gpio gpio) { return !held.contains(gpio); });
        if (free == candidates.end())
            throw UsageError(std::string("too few pins are free for a ") + stick.type,
                             "Replace a port, or choose with --pins among those of a bus that is switched off "
                             "(GPIO7 to 11, 14, 15).");
        wire->gpio = *free;
        held.insert(*free);
    }
    return wanted;
}

} // namespace joybridge
