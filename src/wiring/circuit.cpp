#include "wiring/circuit.hpp"

#include "catalog/catalog.hpp"
#include "config/read/conflicts.hpp"
#include "model/header.hpp"
#include "wiring/circuit_parts.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

Part fuse_of(const ControllerType& controller) {
    return {Part::Kind::fuse, static_cast<double>(controller.fuse_milliamps)};
}

// Enough to keep a short off the supply, where the table gives none.
constexpr int supply_ohms = 220;

/// Its sockets share their wires, whether or not the others are fitted yet.
bool is_on_our_board(const Port& port) {
    return port.wiring.board != nullptr && !port.wiring.board->sockets.empty();
}

bool has_active_high(const Port& port) {
    return std::ranges::count(port.wiring.wires, Polarity::active_high, &Wire::polarity) != 0;
}

/// A pin of the plug that has no GPIO.
Connection unwired(const Port& port, const Config& config, PlugPin pin) {
    const ControllerType& controller = port.controller();
    const Signal* signal = controller.find(pin);
    Connection connection{pin, signal != nullptr ? signal->name : ""};
    const ControllerType* other =
        find_controller(controller.type, 3 - controller.player, controller.model, controller.connector->name);
    connection.other_player = signal == nullptr && other != nullptr && other->find(pin) != nullptr;
    // A stick that shares its lines with an absent twin must keep that twin's select high.
    if (const Signal* twins = connection.other_player ? other->find(pin) : nullptr;
        twins != nullptr && twins->role == Role::common && port.has_level_shifters() &&
        config.plug_of(port).size() == 1)
        return {pin, "unused half", {resistor(4700)}, {}, Rail::v5};
    if (std::ranges::count(controller.power, pin) != 0) {
        connection.signal = "power";
        const bool needed = controller.needs_power() || has_active_high(port);
        if (needed)
            connection.rail = port.has_level_shifters() ? Rail::v5 : Rail::v33;
        if (const int ohms = controller.needs_power() ? controller.power_ohms : supply_ohms;
            connection.rail == Rail::v33) {
            connection.parts = {ohms > 0 ? resistor(ohms) : fuse_of(controller)};
            if (pin != controller.power[0])
                connection.joined_to = controller.power[0];
        }
    } else if (std::ranges::count(controller.ground, pin) != 0 ||
               (signal != nullptr && signal->role == Role::common)) {
        connection.signal = signal != nullptr ? signal->name : "ground";
        connection.rail = Rail::ground;
    }
    return connection;
}

std::string five_volt_warning(const Port& port) {
    if (port.has_level_shifters())
        return "This circuit uses 5 V, and 5 V on a GPIO pin destroys the Pi. Fit the fuse and every level shifter "
               "and resistor that is shown. The HV side of each level shifter faces the stick.";

    return "Do not connect anything in this circuit to the Pi's 5 V pins, because 5 V on a GPIO pin destroys the "
           "Pi.";
}

std::string circuit_name_of(const Port& port) {
    if (port.is_universal())
        return "universal";
    const ControllerType& controller = port.controller();
    return join(words(fmt::format("{} {} {} {}", controller.type, controller.model,
                                  controller.connector->name == std::string_view("dip16") ? "dip16" : "",
                                  port.wiring.chosen_supply == Supply::v5 ? "5V"
                                  : port.has_one_shot()                   ? "558"
                                                                          : "")),
                " ");
}

std::string title_of(const Port& port) {
    const char* circuit = port.is_universal()                       ? ", in the universal socket"
                          : port.has_one_shot()                     ? ", on 5 V behind a 558 timer"
                          : port.wiring.chosen_supply == Supply::v5 ? ", on 5 V"
                          : port.expanders().empty()                ? ""
                                                                    : ", on a port expander";
    return port.controller().title + std::string(circuit);
}

/// Empty if no controller that fits can short this circuit's supply.
std::string short_warning(const Port& port) {
    static const std::map<std::string, const char*> shorts{
#include "wiring/supply_shorts.inc"
    };
    const auto found = shorts.find(circuit_name_of(port));
    if (found == shorts.end())
        return "";
    return fmt::format(
        port.has_level_shifters()
            ? fmt::runtime(
                  "Never plug these types in, because they can short the 5 V supply, or be burnt by it: {}.")
            : fmt::runtime("Do not leave out the resistor between 3.3 V and the socket's supply pin. These types "
                           "can short the supply, "
                           "and that resistor makes it harmless: {}."),
        found->second);
}

Strings warnings_of(const Port& port, const Config& config) {
    Strings warnings{"Shut the Pi down and unplug its power before you wire it. " + five_volt_warning(port)};
    if (port.wiring.board != nullptr)
        warnings.push_back(fmt::format("These are the pins of the {}{}.", port.wiring.board->board,
                                       is_on_our_board(port) ? "" : ", which needs no soldering"));
    if (const std::string mixed = mixed_supplies(port, config); !mixed.empty())
        warnings[0] += " " + mixed;
    if (has_active_high(port) && !port.controller().needs_power())
        warnings.emplace_back(
            "Wire each switch whose polarity is \"high\" between its signal and `power`, and not to the common.");
    if (port.controller().supply == Supply::v3_3_or_v5 && !port.has_level_shifters() && !port.is_universal())
        warnings.push_back(fmt::format(
            "This is the 3.3 V circuit. {} To see the 5 V circuit, run `joybridge wiring {} --supply 5V`.",
            port.controller().supply_advice, port.controller().type));
    if (std::ranges::any_of(port.wiring.wires, [&](const Wire& wire) {
            return port.driver().use_of(port, wire).load == SignalLoad::logic_input;
        }))
        warnings.emplace_back(
            "With a long cable, some pads may be misread. The manual's page on console pads has the cure.");
    if (std::string shorts = short_warning(port); !shorts.empty())
        warnings.push_back(std::move(shorts));
    if (!port.is_universal())
        warnings.insert(warnings.end(), port.controller().warnings.begin(), port.controller().warnings.end());
    if (std::ranges::any_of(port.wiring.wires, [&](const Wire& wire) {
            return port.use_of(wire).load == SignalLoad::pot && !port.has_level_shifters();
        }))
        warnings.emplace_back(
            "Use film or C0G capacitors. Use no less than 470 Ω at the GPIO: it keeps a full capacitor from "
            "putting over 8 mA through the pin.");
    for (const Gpio gpio : port.gpios())
        if (const std::string_view bus = header::bus_of(gpio); config.on_pi() && !bus.empty())
            warnings.push_back(
                fmt::format("GPIO{} is also a pin of the {}, which must be switched off.", gpio.number, bus));
    return warnings;
}

/// Adds the wires that feed the circuit's own parts, and the fuse that all 5 V passes through.
void add_supplies(Circuit& circuit, const Port& port) {
    std::vector<Connection>& connections = circuit.connections;
    const auto pulls_up = [](const Connection& one) {
        return std::ranges::count(one.parts, Rail::v33, &Part::rail) != 0;
    };
    const auto has = [&](Rail rail) { return std::ranges::count(connections, rail, &Connection::rail) != 0; };
    if (port.has_one_shot())
        add_timer_chip(circuit);
    if (port.has_level_shifters())
        connections.insert(connections.end(), {{.signal = "shifters HV", .rail = Rail::v5},
                                               {.signal = "shifters LV", .rail = Rail::v33},
                                               {.signal = "shifters GND", .rail = Rail::ground}});
    if (!has(Rail::v33) && std::ranges::any_of(connections, pulls_up))
        connections.push_back({.signal = "pull-ups", .rail = Rail::v33});
    if (has(Rail::v5))
        connections.push_back({.signal = fused_supply, .parts = {fuse_of(port.controller())}, .rail = Rail::v5});
}

Connection wired(const Port& port, const Config& config, const Wire& wire) {
    const auto sharer = std::ranges::find_if(config.ports, [&](const Port& other) {
        return other.name != port.name && std::ranges::count(other.wiring.wires, wire.line, &Wire::line) != 0;
    });
    // In a universal socket, this is the stick's own wire on that pin.
    const auto own = std::ranges::find(port.wiring.wires, wire.line, &Wire::line);
    const LineClaim claim = own != port.wiring.wires.end() ? port.use_of(*own).claim : LineClaim::input;
    Connection connection{.pin = wire.signal->pin,
                          .signal = own != port.wiring.wires.end() ? own->signal->name : "other types",
                          .parts =
                              protection_for(port, wire, sharer != config.ports.end() || is_on_our_board(port)),
                          .line = wire.line,
                          .pulled_low = claim == LineClaim::open_drain || claim == LineClaim::ground};
    if (sharer != config.ports.end() && port.find(Role::common) != nullptr &&
        !port.controller().pairs_with(sharer->controller()))
        connection.shared_with = sharer->name;
    return connection;
}

void add_notes(Circuit& circuit, const Port& port) {
    if (port.is_universal())
        circuit.notes.emplace_back("The same wires and parts serve every type that the universal socket takes. "
                                   "Only the names of the signals change with the type, so solder every wire. Pin "
                                   "5 is also the supply pin of a Mega Drive pad.");
    if (port.has_level_shifters())
        circuit.notes.emplace_back(
            "Each shifter is one channel of a module. Connect the supply pins HV, LV and "
            "GND of every module as the rows `shifters` show. Leave spare channels open. Join everything that is "
            "marked `fused 5 V` to the side of the fuse that faces away from the Pi.");
    if (const auto shared = std::ranges::find_if(circuit.connections,
                                                 [](const Connection& one) { return !one.shared_with.empty(); });
        shared != circuit.connections.end())
        circuit.notes.push_back(fmt::format("The parts are for this socket only. The port \"{}\" has parts of its "
                                            "own, which its own diagram shows. "
                                            "Its wires join these on the Pi's side of the diodes.",
                                            shared->shared_with));
}

std::optional<HeaderPin> position_of(AnyLine line) {
    return line.on_chip() ? header::position_of(*line.on_chip()) : std::nullopt;
}

std::map<HeaderPin, std::string> pins_of_others(const Port& port, const Config& config) {
    std::map<HeaderPin, std::string> taken;
    for (const Port& other : config.ports)
        for (const Gpio gpio : other.gpios())
            if (const auto position = header::position_of(gpio);
                config.on_pi() && position && !port.gpios().contains(gpio))
                taken.emplace(*position, other.name);
    return taken;
}

} // namespace

Circuit circuit_of(const Port& port, const Config& config) {
    const ControllerType& controller = port.controller();
    Circuit circuit{
        .name = circuit_name_of(port),
        .title = fmt::format("{}: {}{}", port.name, title_of(port), controller.player == 2 ? ", player 2" : ""),
        .connector = controller.connector,
        .warnings = warnings_of(port, config),
        .taken = pins_of_others(port, config)};
    for (const Wire& wire : port.soldered())
        circuit.connections.push_back(wired(port, config, wire));
    add_notes(circuit, port);
    for (int number = 1; number <= controller.connector->pins; ++number)
        if (std::ranges::count(circuit.connections, PlugPin(number), &Connection::pin) == 0)
            circuit.connections.push_back(unwired(port, config, PlugPin(number)));
    if (!controller.has_plug())
        circuit.connections.push_back({.signal = "common", .rail = Rail::ground});
    if (controller.power.empty() && has_active_high(port))
        circuit.connections.push_back({.signal = "power", .parts = {resistor(supply_ohms)}, .rail = Rail::v33});
    add_supplies(circuit, port);
    add_expanders(circuit, port, config);

    // Pin 1 has 3.3 V too, but a slip from there lands on 5 V.
    const std::map<Rail, HeaderPin> rails{
        {Rail::v33, HeaderPin(17)}, {Rail::v5, HeaderPin(2)}, {Rail::ground, HeaderPin(20)}};
    for (Connection& connection : circuit.connections)
        if (config.on_pi() && !connection.open() && !connection.joined_to)
            connection.position = connection.line ? position_of(*connection.line) : rails.at(connection.rail);
    std::ranges::stable_sort(circuit.connections, {},
                             [](const Connection& one) { return one.pin.value_or(PlugPin(99)); });
    return circuit;
}

Circuit plug_circuit(const Port& port, const Config& config) {
    const std::vector<const Port*> ports = config.plug_of(port);
    Circuit whole = circuit_of(*ports[0], config);
    if (ports.size() == 1)
        return whole;
    const Circuit second = circuit_of(*ports[1], config);
    whole.title = fmt::format("{} and {}: {}", ports[0]->name, ports[1]->name, title_of(port));
    whole.notes.push_back(
        fmt::format("\"1:\" marks a wire of the port \"{}\", and \"2:\" marks a wire of the port \"{}\".",
                    ports[0]->name, ports[1]->name));
    for (Connection& ours : whole.connections) {
        const Connection& theirs =
            ours.pin ? *std::ranges::find(second.connections, ours.pin, &Connection::pin) : ours;
        if (ours.line == theirs.line) {
            ours.other_player = false;
        } else if (ours.line) {
            ours.signal.insert(0, "1: ");
        } else {
            ours = theirs;
            ours.signal.insert(0, "2: ");
        }
    }
    label_timer_chip(whole);
    std::erase_if(whole.taken, [&](const auto& entry) { return whole.uses(entry.first); });
    for (const std::string& warning : second.warnings)
        if (std::ranges::count(whole.warnings, warning) == 0)
            whole.warnings.push_back(warning);
    return whole;
}

} // namespace joybridge
