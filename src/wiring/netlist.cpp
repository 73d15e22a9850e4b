#include "wiring/netlist.hpp"

#include "wiring/circuit_parts.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace joybridge {

namespace {

using Component = Netlist::Component;

constexpr const char* pi = "PI";

std::string net_of(Rail rail) {
    return std::array{"", "GND", "3V3", "FUSED_5V"}.at(static_cast<std::size_t>(rail));
}

/// A pin that has no agreed number is known by its signal.
std::string leg_of(const Circuit& circuit, const Connection& connection) {
    return connection.pin && circuit.connector->numbered ? std::to_string(connection.pin->number)
                                                         : connection.signal;
}

Component& component(Netlist& netlist, const std::string& reference) {
    return *std::ranges::find(netlist.components, reference, &Component::reference);
}

/// Gives it the next number for this letter, and returns its reference.
std::string add(Netlist& netlist, char letter, Component added) {
    const auto has_the_letter = [&](const Component& other) { return other.reference[0] == letter; };
    added.reference = letter + std::to_string(std::ranges::count_if(netlist.components, has_the_letter) + 1);
    return netlist.components.emplace_back(std::move(added)).reference;
}

std::string add_connector(Netlist& netlist, const Circuit& circuit) {
    return add(
        netlist, 'J',
        {.kind = "connector", .name = circuit.connector->pins > 0 ? circuit.connector->socket : "loose wires"});
}

/// Adds the parts of one plug.
class NetlistMaker {
public:
    NetlistMaker(Netlist& netlist, const Circuit& circuit)
        : netlist_(netlist), circuit_(circuit), connector_(add_connector(netlist, circuit)) {}

    void run() {
        for (const WiredChip& chip : circuit_.chips)
            chips_[chip.title] =
                add(netlist_, 'U', {.kind = chip.title == timer_title ? "ne558" : "mcp23017", .name = chip.title});
        for (std::size_t count = shifter_modules(circuit_).size(); count > 0; --count)
            shifters_.push_back(add(
                netlist_, 'U', {.kind = "level-shifter", .name = "four-channel level shifter module (BSS138)"}));
        for (const Connection& connection : circuit_.connections)
            if (connection.joined_to)
                join(connector_, leg_of(circuit_, connection),
                     component(netlist_, connector_).nets.at(std::to_string(connection.joined_to->number)));
            else if (!connection.open())
                add_wire(connection);
    }

private:
    void join(const std::string& reference, const std::string& leg, const std::string& net) {
        component(netlist_, reference).nets[leg] = net;
    }

    std::string far_end_of(const Connection& connection) {
        std::string net = connection.line                     ? name_of(*connection.line)
                          : connection.signal == fused_supply ? "5V"
                                                              : net_of(connection.rail);
        if (const auto pin = connection.line ? connection.line->on_expander() : std::nullopt)
            join(chips_.at(expander_title(pin->address)), std::to_string(pin->leg()), net);
        else if (connection.position && !connection.after_fuse())
            join(pi, std::to_string(connection.position->number), net);
        if (connection.pulled_low)
            netlist_.pulled_low.insert(net);
        return net;
    }

    void start_at(const Connection& connection, const std::string& net) {
        constexpr std::string_view module = "shifters ";
        for (const ChipLeg& leg : connection.chip_legs)
            join(chips_.at(leg.chip), std::to_string(leg.number), net);
        if (connection.signal.starts_with(module)) {
            for (const std::string& shifter : shifters_)
                join(shifter, connection.signal.substr(module.size()), net);
        } else if (connection.pin || (circuit_.connector->pins == 0 && connection.chip_legs.empty())) {
            join(connector_, leg_of(circuit_, connection), net);
        }
    }

    void add_part(const Part& part, const std::string& near, const std::string& far) {
        Component two_legs{.value = part.value, .name = part.name(), .nets = {{"1", near}, {"2", far}}};
        const auto add_as = [&](char letter, const char* kind) {
            two_legs.kind = kind;
            add(netlist_, letter, two_legs);
        };
        switch (part.kind) {
        case Part::Kind::resistor:
            return add_as('R', "resistor");
        case Part::Kind::capacitor:
            return add_as('C', "capacitor");
        case Part::Kind::fuse:
            return add_as('F', "fuse");
        case Part::Kind::diode_to_pi:
            two_legs.nets = {{"1", far}, {"2", near}};
            return add_as('D', "diode");
        case Part::Kind::diode_to_stick:
            return add_as('D', "diode");
        case Part::Kind::one_shot:
            join(chips_.at(timer_title), std::to_string(part.timing_leg()), near);
            return join(chips_.at(timer_title), std::to_string(part.output_leg()), far);
        case Part::Kind::level_shifter:
            join(shifters_.at(channels_ / shifter_channels), fmt::format("HV{}", channels_ % shifter_channels + 1),
                 near);
            join(shifters_.at(channels_ / shifter_channels), fmt::format("LV{}", channels_ % shifter_channels + 1),
                 far);
            ++channels_;
        }
    }

    void add_wire(const Connection& connection) {
        const auto is_in_line = [](const Part& part) { return part.rail == Rail::none && !part.in_stick; };
        const std::string end = far_end_of(connection);
        const std::string first = connector_ + "_" + slug(leg_of(circuit_, connection));
        auto parts_left = std::ranges::count_if(connection.parts, is_in_line);
        std::string net = connection.signal == fused_supply ? net_of(Rail::v5) : parts_left == 0 ? end : first;
        start_at(connection, net);
        char letter = 'A';
        for (const Part& part : connection.parts)
            if (is_in_line(part)) {
                const std::string next = --parts_left == 0 ? end : first + letter++;
                add_part(part, std::exchange(net, next), next);
            } else if (!part.in_stick) {
                add_part(part, net, net_of(part.rail));
            }
    }

    Netlist& netlist_;
    const Circuit& circuit_;
    std::string connector_;
    std::map<std::string, std::string> chips_; ///< Their references, by title.
    Strings shifters_;
    std::size_t channels_ = 0;
};

} // namespace

Netlist netlist_of(const std::vector<Circuit>& circuits) {
    Netlist netlist{{{pi, "header", 0, "Raspberry Pi"}}};
    for (const Circuit& circuit : circuits)
        NetlistMaker(netlist, circuit).run();
    return netlist;
}

void add_in_parallel(Netlist& netlist, const std::string& first, const Circuit& of_first, const Circuit& second) {
    const std::string added = add_connector(netlist, second);
    for (const Connection& connection : second.connections)
        if (!connection.open()) {
            const Connection twin =
                *std::ranges::find(of_first.connections, connection.signal, &Connection::signal);
            component(netlist, added).nets[leg_of(second, connection)] =
                component(netlist, first).nets.at(leg_of(of_first, twin));
        }
}

} // namespace joybridge
