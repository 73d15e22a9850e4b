#include "config/free_pins.hpp"

#include "base/error.hpp"
#include "catalog/header.hpp"

#include <algorithm>

namespace joybridge {
namespace {

/// The other stick of a TI pair, which is on the same plug.
const Port* partner_of(const Stick& stick, const Plan& plan) {
    if (stick.machine != Machine::ti99 && stick.machine != Machine::ti99_analog)
        return nullptr;
    for (const Port& port : plan.ports)
        if (port.stick->machine == stick.machine && port.stick->player != stick.player &&
            port.find(Role::common) != nullptr)
            return &port;
    return nullptr;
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
    const Port* partner = partner_of(stick, plan);
    std::vector<Wire*> displaced;
    for (Wire& wire : wanted) {
        const Wire* shared = partner != nullptr && wire.signal->role != Role::common
                                 ? partner->find(wire.signal->role, wire.signal->slot)
                                 : nullptr;
        if (shared != nullptr)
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
