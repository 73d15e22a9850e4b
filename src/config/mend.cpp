#include "config/mend.hpp"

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

std::vector<Port> mended(std::vector<Port> ports, const std::vector<Finding>& findings) {
    std::map<WireName, Gpio> is;
    for (std::size_t port = 0; port < ports.size(); ++port)
        for (const Wire& wire : ports[port].wires)
            is[name_of_wire(port, *wire.signal)] = wire.gpio;

    const auto move = [&](const WireName& name, Gpio gpio) {
        for (auto& [other, its_gpio] : is)
            if (other != name && its_gpio == gpio)
                its_gpio = is.at(name);
        is.at(name) = gpio;
    };
    for (const Finding& finding : findings) {
        Port& port = ports.at(finding.port);
        move(name_of_wire(finding.port, *finding.signal), finding.gpio);
        if (const Wire* common = port.find(Role::common); common != nullptr && finding.common)
            move(name_of_wire(finding.port, *common->signal), *finding.common);
        if (finding.signal->role == Role::axis)
            port.axes.at(finding.signal->slot).invert = finding.invert;
    }
    for (std::size_t port = 0; port < ports.size(); ++port)
        for (Wire& wire : ports[port].wires)
            wire.gpio = is.at(name_of_wire(port, *wire.signal));
    return ports;
}

Names differences(const Port& old, const Port& mended) {
    Names found;
    for (std::size_t i = 0; i < old.wires.size(); ++i) {
        const Wire& wire = mended.wires.at(i);
        if (wire.gpio != old.wires[i].gpio)
            found.push_back(fmt::format("{} is on GPIO{}", wire.signal->name, wire.gpio.number));
        if (wire.signal->role == Role::axis &&
            old.axes.at(wire.signal->slot).invert != mended.axes.at(wire.signal->slot).invert)
            found.push_back(fmt::format("{} is turned round", wire.signal->name));
    }
    return found;
}

} // namespace joybridge
