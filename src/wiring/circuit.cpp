#include "wiring/circuit.hpp"

#include "catalog/header.hpp"
#include "config/conflicts.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

using Parts = std::vector<Part>;

// A full capacitor or a 3.3 V source meets a low pin through this, and gives under 8 mA.
constexpr Part guard{Part::Kind::resistor, 470};
constexpr Part strong_guard{Part::Kind::resistor, 1000};
constexpr Part pot_floor{Part::Kind::resistor, 2200};
constexpr Part shifter{Part::Kind::level_shifter};

Part resistor(double ohms, Rail rail = Rail::none) { return {Part::Kind::resistor, ohms, rail}; }

// Enough to keep a short off the supply, where the table gives none.
constexpr int supply_ohms = 220;

bool has_active_high(const Port& port) {
    return std::ranges::count(port.wires, Polarity::active_high, &Wire::polarity) != 0;
}
bool behind_adapter(const Port& port) { return port.stick->reading == Reading::ti_adapter; }

Parts switch_parts(const Port& port, const Wire& wire, bool shared) {
    if (wire.polarity == Polarity::active_high)
        return port.has_one_shot() ? Parts{resistor(10'000), resistor(15'000, Rail::ground)} : Parts{strong_guard};
    if (port.has_one_shot())
        return {shifter, strong_guard};
    if (port.stick->pad || std::ranges::count(port.stick->pulled_high, wire.signal->pin) != 0)
        return {guard};
    if (port.use_of(wire) == Use::strobed)
        return shared ? Parts{{Part::Kind::diode_to_pi}, guard} : Parts{guard};
    // Both TI sticks are on one plug, so their diodes have to come before it.
    const bool pair_on_one_plug = port.stick->machine == Machine::ti99;
    if (port.use_of(wire) == Use::sensed && (shared || pair_on_one_plug))
        return {{.kind = Part::Kind::diode_to_stick, .in_stick = pair_on_one_plug}};
    return {};
}

Parts parts_of(const Port& port, const Wire& wire, bool shared) {
    const Part capacitor{Part::Kind::capacitor, port.capacitor_nf, Rail::ground};
    // The pull-up is for a stick that only pulls low. A quick rise leaks through the shifter's capacitance, so the
    // last resistor keeps the GPIO a little below its supply.
    if (port.use_of(wire) == Use::followed)
        return {resistor(2200, Rail::v5), shifter, strong_guard, resistor(100'000, Rail::ground)};
    // A stick in its analog mode has a pot on its trigger pin.
    if (port.stick->packets != nullptr)
        return {pot_floor, shifter, guard};
    if (port.stick->steps_with(*wire.signal))
        return {resistor(4700, Rail::v33), guard};
    switch (wire.signal->role) {
    case Role::axis:
        if (behind_adapter(port))
            return {resistor(10'000, Rail::v33)};
        if (port.has_one_shot())
            return {pot_floor, capacitor, {Part::Kind::one_shot}, shifter, strong_guard};
        return {pot_floor, capacitor, guard};
    case Role::common:
        // The adapter's select goes straight to the base of a transistor.
        return behind_adapter(port) ? Parts{strong_guard, resistor(4700, Rail::v33)} : Parts{guard};
    case Role::trigger:
        return {shifter, guard};
    case Role::ground:
        return {};
    default:
        return switch_parts(port, wire, shared);
    }
}

/// A pin of the plug that has no GPIO.
Connection unwired(const Port& port, PlugPin pin) {
    const Stick& stick = *port.stick;
    const Signal* signal = stick.find(pin);
    Connection connection{pin, signal != nullptr ? signal->name : ""};
    const Stick* other = find_stick(stick.type, 3 - stick.player, stick.model, name_of(stick.connector));
    connection.other_player = signal == nullptr && other != nullptr && other->find(pin) != nullptr;
    if (std::ranges::count(stick.power, pin) != 0) {
        connection.signal = "power";
        const bool needed = stick.needs_power || has_active_high(port);
        if (needed)
            connection.rail = port.is_shifted() || behind_adapter(port) ? Rail::v5 : Rail::v33;
        if (const int ohms = stick.needs_power ? stick.power_ohms : supply_ohms; needed && ohms > 0)
            connection.parts = {resistor(ohms)};
    } else if (std::ranges::count(stick.ground, pin) != 0 || (signal != nullptr && signal->role == Role::common)) {
        connection.signal = signal != nullptr ? signal->name : "ground";
        connection.rail = Rail::ground;
    }
    return connection;
}

std::string five_volt_warning(const Port& port) {
    if (port.is_shifted())
        return std::string(port.has_one_shot() ? "The one-shot and this stick run" : "This stick runs") +
               " on 5 V, which must never reach a GPIO: leave out no level shifter "
               "or resistor. Each shifter's HV side faces the stick.";
    if (behind_adapter(port))
        return "Never let 5 V reach a GPIO, which takes 3.3 V at most.";
    return "Never feed the stick 5 V: the Pi's GPIO takes 3.3 V at most.";
}

Names warnings_of(const Port& port, const Plan& plan) {
    Names warnings{"Switch the Pi off before you wire it. " + five_volt_warning(port)};
    if (const std::string mixed = mixed_supplies(port, plan); !mixed.empty())
        warnings[0] += " " + mixed;
    if (has_active_high(port) && !port.stick->needs_power)
        warnings.emplace_back("Each active-high switch joins its signal to `power`, not to the common.");
    if (port.is_shifted())
        warnings.push_back(
            fmt::format("Power {} from 5 V and ground. Power their LV side from 3.3 V.",
                        port.has_one_shot() ? "the 558, and the shifters' HV side," : "the shifters' HV side"));
    warnings.insert(warnings.end(), port.stick->warnings.begin(), port.stick->warnings.end());
    if (std::ranges::any_of(port.wires, [&](const Wire& wire) { return port.use_of(wire) == Use::rc_timed; }))
        warnings.emplace_back(
            "Use film or C0G capacitors. Use no less than 470 Ω at the GPIO: it keeps a full capacitor from "
            "putting over 8 mA through the pin.");
    for (const Wire& wire : port.wires)
        if (const std::string_view bus = header::bus_of(wire.gpio); plan.on_pi() && !bus.empty())
            warnings.push_back(
                fmt::format("GPIO{} is also a pin of the {}, which must be switched off.", wire.gpio.number, bus));
    return warnings;
}

} // namespace

const char* name_of(Rail rail) {
    return std::array{"", "ground", "3.3 V", "5 V"}.at(static_cast<std::size_t>(rail));
}

std::string Part::label() const {
    switch (kind) {
    case Kind::resistor:
        return value >= 1000 ? fmt::format("{:g} kΩ", value / 1000) : fmt::format("{:g} Ω", value);
    case Kind::capacitor:
        return fmt::format("{:g} nF", value);
    case Kind::one_shot:
        return "558";
    case Kind::level_shifter:
        return "shifter";
    default:
        return "BAT85";
    }
}

std::string Part::name() const {
    constexpr std::array nouns{"resistor",       "capacitor",        "Schottky diode",
                               "Schottky diode", "one-shot channel", "channel (BSS138, 5 V to 3.3 V)"};
    // A small resistor is there for a short across 3.3 V.
    const double watts = kind == Kind::resistor ? 3.3 * 3.3 / value : 0;
    const char* rating = watts > 0.2 ? ", ½ W or more" : watts > 0.12 ? ", ¼ W or more" : "";
    return (kind == Kind::level_shifter ? "level " : "") + label() + " " +
           nouns.at(static_cast<std::size_t>(kind)) + rating;
}

std::string Part::placing() const {
    if (in_stick)
        return "diode in each stick, band to switch";
    if (kind == Kind::diode_to_stick || kind == Kind::diode_to_pi)
        return kind == Kind::diode_to_stick ? "diode, band to the plug" : "diode, band to the Pi";
    return rail == Rail::none ? label() : label() + " to " + name_of(rail);
}

std::string Connection::destination() const { return gpio ? "GPIO" + std::to_string(gpio->number) : name_of(rail); }

Names Circuit::parts_list() const {
    std::vector<std::pair<std::string, int>> counts;
    if (!socket.empty())
        counts.emplace_back(socket, 1);
    for (const Connection& connection : connections)
        for (const Part& part : connection.parts) {
            const std::string name = part.name() + (part.in_stick ? " for each stick that has none" : "");
            auto entry = std::ranges::find_if(counts, [&](const auto& count) { return count.first == name; });
            if (entry == counts.end())
                entry = counts.insert(entry, {name, 0});
            ++entry->second;
        }
    Names list;
    for (const auto& [name, count] : counts)
        list.push_back(fmt::format("{} × {}", count, name));
    return list;
}

std::string Circuit::mark(PlugPin pin) const {
    if (is_numbered(connector))
        return std::to_string(pin.number);
    const Connection& connection = *std::ranges::find(connections, pin, &Connection::pin);
    return connection.open() ? "x" : upper(connection.signal.substr(0, 1));
}

bool Circuit::uses(HeaderPin position) const {
    return std::ranges::count(connections, position, &Connection::position) != 0;
}

Circuit circuit_of(const Port& port, const Plan& plan) {
    const Stick& stick = *port.stick;
    Circuit circuit{.title = fmt::format("{}: {}{}", port.name, stick.title, stick.player == 2 ? ", player 2" : ""),
                    .socket = socket_of(stick),
                    .connector = stick.connector,
                    .faces = faces_of(stick),
                    .warnings = warnings_of(port, plan)};
    for (const Wire& wire : port.wires) {
        const bool shared = std::ranges::any_of(plan.ports, [&](const Port& other) {
            return other.name != port.name && std::ranges::count(other.wires, wire.gpio, &Wire::gpio) != 0;
        });
        circuit.connections.push_back(
            {wire.signal->pin, wire.signal->name, parts_of(port, wire, shared), wire.gpio});
    }
    for (int number = 1; number <= pin_count(stick.connector); ++number)
        if (std::ranges::count(circuit.connections, PlugPin(number), &Connection::pin) == 0)
            circuit.connections.push_back(unwired(port, PlugPin(number)));
    if (stick.connector == Connector::none)
        circuit.connections.push_back({.signal = "common", .rail = Rail::ground});
    if (stick.power.empty() && has_active_high(port))
        circuit.connections.push_back({.signal = "power", .parts = {resistor(supply_ohms)}, .rail = Rail::v33});

    const auto pulls_up = [](const Connection& one) {
        return std::ranges::count(one.parts, Rail::v33, &Part::rail) != 0;
    };
    if (std::ranges::count(circuit.connections, Rail::v33, &Connection::rail) == 0 &&
        (port.is_shifted() || std::ranges::any_of(circuit.connections, pulls_up)))
        circuit.connections.push_back(
            {.signal = port.is_shifted() ? "shifters LV" : "pull-ups", .rail = Rail::v33});

    // Pin 1 has 3.3 V too, but a slip from there lands on 5 V.
    const std::map<Rail, HeaderPin> rails{
        {Rail::v33, HeaderPin(17)}, {Rail::v5, HeaderPin(2)}, {Rail::ground, HeaderPin(20)}};
    for (Connection& connection : circuit.connections)
        if (plan.on_pi() && !connection.open())
            connection.position =
                connection.gpio ? header::position_of(*connection.gpio) : rails.at(connection.rail);
    std::ranges::stable_sort(circuit.connections, {},
                             [](const Connection& one) { return one.pin.value_or(PlugPin(99)); });
    return circuit;
}

Circuit plug_circuit(const Port& port, const Plan& plan) {
    const std::vector<const Port*> ports = plan.plug_of(port);
    Circuit whole = circuit_of(*ports[0], plan);
    if (ports.size() == 1)
        return whole;
    const Circuit second = circuit_of(*ports[1], plan);
    whole.title = fmt::format("{} (1) and {} (2): {}", ports[0]->name, ports[1]->name, port.stick->title);
    for (Connection& ours : whole.connections) {
        const Connection& theirs =
            ours.pin ? *std::ranges::find(second.connections, ours.pin, &Connection::pin) : ours;
        if (ours.gpio == theirs.gpio) {
            ours.other_player = false;
        } else if (ours.gpio) {
            ours.signal.insert(0, "1: ");
        } else {
            ours = theirs;
            ours.signal.insert(0, "2: ");
        }
    }
    for (const std::string& warning : second.warnings)
        if (std::ranges::count(whole.warnings, warning) == 0)
            whole.warnings.push_back(warning);
    return whole;
}

} // namespace joybridge
