#include "config/edit/fix_wiring.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

/// By plug pin where there is one, as the two sticks of a TI pair have the same wires.
using WireName = std::pair<std::size_t, std::string>;

WireName name_of_wire(std::size_t port, const Signal& signal) {
    return signal.pin ? WireName{0, std::to_string(signal.pin->number)} : WireName{port, signal.name};
}

} // namespace

std::vector<Port> fixed(std::vector<Port> ports, const std::vector<FoundControl>& findings) {
    std::map<WireName, AnyLine> is;
    for (std::size_t port = 0; port < ports.size(); ++port)
        for (const Wire& wire : ports[port].soldered())
            is[name_of_wire(port, *wire.signal)] = wire.line;

    const auto move = [&](const WireName& name, AnyLine line) {
        for (auto& [other, its_line] : is)
            if (other != name && its_line == line)
                its_line = is.at(name);
        is.at(name) = line;
    };
    for (const FoundControl& finding : findings) {
        Port& port = ports.at(finding.port);
        if (!finding.signal->derived)
            move(name_of_wire(finding.port, *finding.signal), finding.line);
        if (const Wire* common = port.find(Role::common); common != nullptr && finding.common)
            move(name_of_wire(finding.port, *common->signal), *finding.common);
        if (finding.signal->role == Role::axis)
            port.output.axes.at(finding.signal->slot).invert = finding.invert;
    }
    for (std::size_t port = 0; port < ports.size(); ++port)
        for (std::vector<Wire>* wires : {&ports[port].wiring.wires, &ports[port].wiring.socket})
            for (Wire& wire : *wires)
                wire.line = is.at(name_of_wire(port, *wire.signal));
    return ports;
}

Strings differences(const Port& old, const Port& fixed) {
    Strings found;
    for (const Wire& before : old.wiring.wires) {
        const char* name = before.signal->name;
        const Wire* wire = fixed.find(name);
        if (wire == nullptr) {
            found.push_back(fmt::format("{} is left out", name));
            continue;
        }
        if (wire->line != before.line)
            found.push_back(fmt::format("{} is on {}", name, name_of(wire->line)));
    }
    for (std::size_t slot = 0; slot < axis::count; ++slot) {
        const char* name = axis::names.at(slot);
        const AxisOptions& was = old.output.axes.at(slot);
        const AxisOptions& is = fixed.output.axes.at(slot);
        if (is.invert != was.invert)
            found.push_back(fmt::format("{} is turned round", name));
        if (is.pedal != was.pedal)
            found.push_back(fmt::format("{} is the {}", name, pedal_names.at(static_cast<std::size_t>(is.pedal))));
        else if (is.sprung != was.sprung)
            found.push_back(fmt::format("{} has no spring", name));
    }
    return found;
}

} // namespace joybridge
