#include "model/config.hpp"

#include "base/error.hpp"
#include "model/header.hpp"

#include <algorithm>
#include <tuple>

namespace joybridge {

bool Config::on_pi() const { return chip.empty() || header::is_chip_label(chip); }

const Port* Config::find(std::string_view name) const {
    for (const Port& port : ports)
        if (normalize(port.name) == normalize(name))
            return &port;
    return nullptr;
}

const Port& Config::require(const std::string& name) const {
    const Port* port = find(name);
    if (port == nullptr)
        throw UsageError(name.empty() ? "no port is named" : "unknown port \"" + name + "\"",
                         suggest(name, port_names()));
    return *port;
}

const Port* Config::partner_of(const ControllerType& controller) const {
    const auto found =
        std::ranges::find_if(ports, [&](const Port& port) { return controller.pairs_with(port.controller()); });
    return found == ports.end() ? nullptr : &*found;
}

std::vector<const Port*> Config::plug_of(const Port& port) const {
    const auto on_one_plug = [&](const Port& other) {
        // A plug pin that both use goes to one GPIO, and sticks with a common must have such a pin.
        bool shares = false;
        for (const Wire& ours : port.wiring.wires)
            for (const Wire& theirs : other.wiring.wires)
                if (ours.signal->pin && ours.signal->pin == theirs.signal->pin) {
                    if (ours.line != theirs.line)
                        return false;
                    shares = true;
                }
        return port.controller().pairs_with(other.controller()) &&
               port.has_level_shifters() == other.has_level_shifters() &&
               shares == (port.controller().find(Role::common) != nullptr);
    };
    const auto other = std::ranges::find_if(ports, on_one_plug);
    if (other == ports.end())
        return {&port};
    return port.controller().player == 1 ? std::vector{&port, &*other} : std::vector{&*other, &port};
}

Strings Config::pair_of(const Port& port) const {
    Strings names;
    for (const Port& other : ports)
        if (port.controller().has_a_twin_socket() && other.controller().machine == port.controller().machine)
            names.push_back(other.name);
    if (names.size() == 2)
        return names;
    names.clear();
    for (const Port* other : plug_of(port))
        names.push_back(other->name);
    return names;
}

Config Config::without(std::string_view port) const {
    Config rest = *this;
    std::erase_if(rest.ports, [&](const Port& one) { return one.name == port; });
    return rest;
}

Strings Config::port_names() const {
    Strings names;
    for (const Port& port : ports)
        names.push_back(port.name);
    return names;
}

std::set<Gpio> Config::gpios() const {
    std::set<Gpio> used;
    for (const Port& port : ports)
        used.merge(port.gpios());
    return used;
}

std::set<int> Config::expanders() const {
    std::set<int> addresses;
    for (const Port& port : ports)
        addresses.merge(port.expanders());
    return addresses;
}

std::map<Gpio, std::string> Config::reserved_pins() const {
    std::map<Gpio, std::string> pins;
    for (const Port& port : ports)
        if (port.wiring.board != nullptr)
            for (const WiringPreset::Reserved& pin : port.wiring.board->reserved)
                pins[pin.gpio] = std::string("on the ") + port.wiring.board->board + ", that pin " + pin.why;
    return pins;
}

std::set<Gpio> Config::without_spare_sound_pins(std::set<Gpio> gpios) const {
    for (const Port& port : ports)
        if (port.wiring.board != nullptr)
            for (const Gpio gpio : port.wiring.board->spare_sound_pins)
                gpios.erase(gpio);
    return gpios;
}

} // namespace joybridge
