#include "config/read/same_circuit.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace joybridge {
namespace {

bool are_on_one_pin(const Signal& one, const Signal& other) {
    return one.pin == other.pin && (one.pin || std::string_view(one.name) == other.name);
}

/// A common that has no GPIO is on ground.
std::vector<PlugPin> grounded_pins(const Port& port) {
    std::vector<PlugPin> pins = port.controller().ground;
    if (const Signal* common = port.controller().find(Role::common);
        common != nullptr && common->pin && port.find(Role::common) == nullptr)
        pins.insert(pins.begin(), *common->pin);
    return pins;
}

std::string why_other_supplies(const Port& soldered, const Port& wanted) {
    const ControllerType& old = soldered.controller();
    const ControllerType& controller = wanted.controller();
    if (soldered.has_level_shifters() != wanted.has_level_shifters())
        return "one needs 5 V and the other 3.3 V";
    if (controller.needs_power() &&
        (!old.needs_power() || old.power != controller.power || old.power_ohms != controller.power_ohms))
        return "it takes its power in another way";
    if (const auto pins = grounded_pins(wanted);
        !pins.empty() && std::ranges::count(grounded_pins(soldered), pins[0]) == 0)
        return fmt::format("it needs ground on plug pin {}", pins[0].number);
    if (controller.has_pots() && soldered.wiring.capacitor_nf != wanted.wiring.capacitor_nf)
        return "it has other capacitors";
    return "";
}

/// Whether nothing at all is soldered to the plug pin of this signal.
bool is_open(const Port& soldered, const Signal& signal) {
    const ControllerType& controller = soldered.controller();
    return signal.role != Role::trigger && std::ranges::count(grounded_pins(soldered), signal.pin) == 0 &&
           !(controller.needs_power() && std::ranges::count(controller.power, signal.pin) != 0) &&
           std::ranges::none_of(soldered.wiring.wires,
                                [&](const Wire& wire) { return are_on_one_pin(*wire.signal, signal); });
}

Rewiring compare_wires(const Port& soldered, const Port& wanted) {
    using enum Rewiring::Kind;
    Rewiring rewiring;
    for (const Wire& wire : wanted.wiring.wires) {
        const auto there = std::ranges::find(soldered.wiring.wires, wire.line, &Wire::line);
        const std::string not_soldered =
            fmt::format("its {} is not soldered to {}", wire.signal->name, name_of(wire.line));
        if (there == soldered.wiring.wires.end() && is_open(soldered, *wire.signal))
            rewiring = {more_wires, not_soldered};
        else if (there == soldered.wiring.wires.end() ||
                 (wanted.controller().has_plug() && !are_on_one_pin(*there->signal, *wire.signal)))
            return {afresh, not_soldered};
        else if (soldered.driver().use_of(soldered, *there).load != wanted.driver().use_of(wanted, wire).load)
            return {afresh, fmt::format("its {} needs other parts", wire.signal->name)};
    }
    for (const Driver::Need& need : wanted.driver().needs(wanted.controller()))
        for (const std::string& name : need.signals)
            if (wanted.find(name) == nullptr)
                rewiring = {more_wires, fmt::format("its {} has no wire", name)};
    // A control may be left out, but not a wire without which the others are misread.
    for (const Wire& wire : soldered.wiring.wires)
        if (const Signal* own = wanted.controller().find(wire.signal->role, wire.signal->slot);
            own != nullptr && !own->derived && wanted.find(own->name) == nullptr) {
            const bool is_main = own->role == Role::direction || (own->role == Role::button && own->slot == 0);
            if (own->role == Role::common || own->role == Role::trigger ||
                (is_main && own->pin != wire.signal->pin))
                return {afresh, fmt::format("its {} has no wire", own->name)};
        }
    return rewiring;
}

} // namespace

Port with_plugged_in(Port soldered, const ControllerType& controller) {
    std::vector<Wire> wires;
    for (const Signal& signal : controller.signals) {
        // A wheel has its brake on either of two pins, and the one that is not usual must not count as well.
        const bool is_spare =
            signal.role == Role::axis && !signal.default_gpio && &controller != soldered.wiring.controller;
        for (const Wire& wire : soldered.soldered())
            if (!signal.derived && !is_spare && are_on_one_pin(signal, *wire.signal))
                wires.push_back({&signal, wire.line, wire.has_usual_polarity() ? signal.polarity : wire.polarity});
    }
    soldered.wiring.controller = &controller;
    soldered.wiring.wires = wires;
    return soldered;
}

Rewiring compare_circuits(const Port& soldered, const Port& wanted) {
    using enum Rewiring::Kind;
    if (soldered.is_universal() || wanted.is_universal())
        return std::ranges::equal(soldered.wiring.socket, wanted.wiring.socket, {}, &Wire::line, &Wire::line)
                   ? Rewiring()
                   : Rewiring{afresh, "its socket has other wires"};
    if (soldered.controller().connector != wanted.controller().connector)
        return {afresh, "its plug does not fit"};
    if (soldered.driver().circuit_name() != wanted.driver().circuit_name())
        return {afresh, "it is read in another way"};
    const std::string why = why_other_supplies(soldered, wanted);
    return why.empty() ? compare_wires(soldered, wanted) : Rewiring{afresh, why};
}

} // namespace joybridge
