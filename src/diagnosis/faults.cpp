#include "diagnosis/faults.hpp"

#include "base/system.hpp"
#include "wiring/circuit.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace joybridge {

std::string trace_wire(const Port& port, const Wire& wire, const Config& config) {
    const Circuit circuit = circuit_of(port, config);
    const Connection& row = *std::ranges::find(circuit.connections, wire.line, &Connection::line);
    return fmt::format("Its wire runs {}to {}.",
                       row.pin && circuit.connector->numbered ? fmt::format("from plug pin {} ", row.pin->number)
                                                              : "",
                       row.position ? fmt::format("header pin {} ({})", row.position->number, row.destination())
                                    : row.destination());
}

std::string likeliest_cause_of_silence(const Port& port, const Config& config) {
    Strings selects;
    for (const Wire& wire : port.wiring.wires)
        if (wire.signal->role == Role::select)
            selects.push_back(fmt::format("{} ({})", wire.signal->name, name_of(wire.line)));
    if (selects.size() > 1)
        return fmt::format("Most likely the wires for {} are swapped, or one of them is broken. Otherwise check "
                           "the controller's supply and its ground.",
                           join(selects, " and "));
    if (const Wire* common = port.find(Role::common))
        return "Most likely the common, which is the wire that all its switches share, is not connected. " +
               trace_wire(port, *common, config);

    const Circuit circuit = circuit_of(port, config);
    const auto ground = std::ranges::find(circuit.connections, Rail::ground, &Connection::rail);
    const bool is_numbered = ground != circuit.connections.end() && ground->pin && circuit.connector->numbered;
    return fmt::format("Most likely the common, which is the wire that all its switches share, is not connected. "
                       "It runs {}to a ground pin of the header.{}",
                       is_numbered ? fmt::format("from plug pin {} ", ground->pin->number) : "",
                       port.controller().needs_power() ? " Otherwise check its supply." : "");
}

std::optional<Error> axis_fault(const AxisStatus& axis) {
    switch (axis.health) {
    case AxisStatus::Health::ok:
        return std::nullopt;
    case AxisStatus::Health::absent:
        return Error(
            "never charges",
            "Plug the stick in. Check that its power pin has 3.3 V, that the wire is on the right pins, and "
            "that the capacitor is not shorted. Its value must be in nF, not µF.");
    case AxisStatus::Health::too_quick:
        if (axis.may_be_at_its_end())
            return std::nullopt;
        return Error("charges at once: it has no capacitor, or no wire at all",
                     "Check the wire and its capacitor. A stick that is held at its very end can look the same.");
    case AxisStatus::Health::shorted:
        return Error(
            "stays high when pulled low",
            "Shut the Pi down and unplug it. Then look for a short to 3.3 V or a missing 2.2 kΩ resistor.");
    case AxisStatus::Health::waiting:
        break;
    }
    return Error("gives no two readings alike", "Look for a loose wire or a missing capacitor.");
}

std::optional<Error> link_fault(const PortStatus& port) {
    if (port.link && port.link->state == PacketStatus::State::silent)
        return Error(
            "no stick answers",
            fmt::format("Plug the stick in. On a GamePad Pro, set the switch to GrIP. Then check the 5 V "
                        "supply, both sides of the level shifters and each wire against `joybridge wiring {}`.",
                        shell_word(port.name)));
    if (port.link)
        return port.link->fault();
    if (!port.pad || port.connected)
        return std::nullopt;
    return Error("no pad answers",
                 fmt::format("Plug the pad in, and check its power and its wires against `joybridge wiring {}`. A "
                             "plain stick or a copy of a pad shows itself only once you have pressed a button.",
                             shell_word(port.name)));
}

std::vector<Error> axis_wear(const AxisStatus& axis) {
    std::vector<Error> found;
    if (axis.dirty)
        found.emplace_back("has a dirty track. Its jumps are filtered out, which delays it by up to 20 ms",
                           "Put contact cleaner in the pot, and work it from end to end.");
    if (axis.hum_hertz != 0)
        found.emplace_back(
            fmt::format("has {} Hz hum of {:.1f}%, which is filtered out", axis.hum_hertz, axis.hum_percent),
            "Keep its cable away from mains leads, or use an earthed supply or a screened cable.");
    return found;
}

std::string pedal_advice(const std::string& port, const std::string& axis) {
    return advice("If {} is a pedal, or its stick does not spring back, run `{sudo}joybridge setup {}`, which will "
                  "ask about that.",
                  axis, shell_word(port));
}

} // namespace joybridge
