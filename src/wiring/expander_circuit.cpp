#include "wiring/circuit_parts.hpp"

#include "model/header.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace joybridge {
namespace {

WiredChip wired_expander(Circuit& circuit, int address) {
    WiredChip chip{expander_title(address), std::vector<WiredChip::Leg>(28)};
    const auto leg = [&](int number) -> WiredChip::Leg& {
        return chip.legs.at(static_cast<std::size_t>(number - 1));
    };
    for (ExpanderPin pin{address, 0}; pin.line < ExpanderPin::lines; ++pin.line) {
        leg(pin.leg()) = {"GP" + name_of(pin).substr(name_of(pin).size() - 2), "not used by this port"};
        if (const auto wire = std::ranges::find(circuit.connections, AnyLine(pin), &Connection::line);
            wire != circuit.connections.end())
            leg(pin.leg()).goes_to =
                wire->pin ? fmt::format("plug pin {} ({})", wire->pin->number, wire->signal) : wire->signal;
    }
    int number = 8;
    for (const std::string name :
         {"VDD", "VSS", "NC", "SCL", "SDA", "NC", "ADDR0", "ADDR1", "ADDR2", "RESET", "INTB", "INTA"}) {
        leg(++number).name = name;
        if (const auto wire =
                std::ranges::find(circuit.connections, address_text(address) + " " + name, &Connection::signal);
            wire != circuit.connections.end()) {
            leg(number).goes_to =
                wire->destination() + (wire->parts.empty() ? "" : ", and " + wire->parts[0].placing());
            wire->chip_legs = {{chip.title, number}};
        } else if (name.starts_with('S')) {
            leg(number).goes_to = "the I2C bus";
        }
    }
    return chip;
}

void add_chip(Circuit& circuit, int address, const Config& config) {
    const auto name = [&](std::string_view pin) { return fmt::format("{} {}", address_text(address), pin); };
    std::vector<Connection>& wires = circuit.connections;
    wires.push_back(
        {.signal = name("VDD"), .parts = {{Part::Kind::capacitor, 100, Rail::ground}}, .rail = Rail::v33});
    wires.push_back({.signal = name("VSS"), .rail = Rail::ground});
    wires.push_back({.signal = name("RESET"), .rail = Rail::v33});
    for (int bit = 0; bit < 3; ++bit)
        wires.push_back({.signal = name(fmt::format("ADDR{}", bit)),
                         .rail = (address >> bit & 1) != 0 ? Rail::v33 : Rail::ground});
    if (const auto bus = header::i2c_lines(config.i2c_bus); bus && config.on_pi()) {
        wires.push_back({.signal = name("SDA"), .line = (*bus)[0]});
        wires.push_back({.signal = name("SCL"), .line = (*bus)[1]});
    } else {
        circuit.warnings.push_back(fmt::format("Wire SDA and SCL of the expander at {} to the pins of I2C bus {}.",
                                               address_text(address), config.i2c_bus));
    }
    circuit.chips.push_back(wired_expander(circuit, address));
}

} // namespace

std::string expander_title(int address) { return "MCP23017 port expander at " + address_text(address); }

void add_expanders(Circuit& circuit, const Port& port, const Config& config) {
    if (port.expanders().empty())
        return;

    Strings unreliable;
    for (const Wire& wire : port.wiring.wires)
        if (const auto pin = wire.line.on_expander(); pin && pin->is_unreliable())
            unreliable.push_back(name_of(wire.line));
    circuit.warnings.emplace_back(
        "Power the MCP23017 port expander from 3.3 V, and never from 5 V. Many ready-made "
        "boards join SDA and SCL to their supply, which would put 5 V on the Pi.");
    circuit.notes.emplace_back(
        "The legs ADDR0 to ADDR2 set the expander's address. Its data sheet and ready-made boards call them A0 to "
        "A2, but they are not for switches. The line that we call 0x20:A0 is GPA0.");
    if (!unreliable.empty())
        circuit.warnings.push_back(
            fmt::format("Microchip advises against using A7 and B7 as inputs, because they can "
                        "disturb the bus. If presses go wrong, move the wire on {}.",
                        join(unreliable, " and ")));
    for (const int address : port.expanders())
        add_chip(circuit, address, config);
}

} // namespace joybridge
