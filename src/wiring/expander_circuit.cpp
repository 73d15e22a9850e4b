#include "wiring/expander_circuit.hpp"

#include "catalog/header.hpp"

#include <fmt/format.h>

namespace joybridge {
namespace {

void add_chip(Circuit& circuit, int address, const Plan& plan) {
    const auto name = [&](std::string_view pin) { return fmt::format("{} {}", address_text(address), pin); };
    std::vector<Connection>& wires = circuit.connections;
    wires.push_back(
        {.signal = name("VDD"), .parts = {{Part::Kind::capacitor, 100, Rail::ground}}, .rail = Rail::v33});
    wires.push_back({.signal = name("VSS"), .rail = Rail::ground});
    wires.push_back({.signal = name("RESET"), .rail = Rail::v33});
    for (int bit = 0; bit < 3; ++bit)
        wires.push_back({.signal = name(fmt::format("ADDR{}", bit)),
                         .rail = (address >> bit & 1) != 0 ? Rail::v33 : Rail::ground});
    if (const auto bus = header::i2c_lines(plan.i2c_bus); bus && plan.on_pi()) {
        wires.push_back({.signal = name("SDA"), .line = (*bus)[0]});
        wires.push_back({.signal = name("SCL"), .line = (*bus)[1]});
    } else {
        circuit.warnings.push_back(fmt::format("Wire SDA and SCL of the expander at {} to the pins of I2C bus {}.",
                                               address_text(address), plan.i2c_bus));
    }
    ++circuit.expanders;
}

} // namespace

void add_expanders(Circuit& circuit, const Port& port, const Plan& plan) {
    if (port.expanders().empty())
        return;
    Names legs;
    Names unreliable;
    for (const Wire& wire : port.wires)
        if (const auto pin = wire.line.on_expander()) {
            legs.push_back(fmt::format("{} is leg {}", name_of(wire.line), pin->leg()));
            if (pin->is_unreliable())
                unreliable.push_back(name_of(wire.line));
        }
    circuit.warnings.emplace_back(
        "Power the MCP23017 port expander from 3.3 V, and never from 5 V. Many ready-made "
        "boards join SDA and SCL to their supply, which would put 5 V on the Pi.");
    circuit.warnings.push_back(fmt::format(
        "On the 28-pin chip, VDD is leg 9, VSS is leg 10, SCL is leg 12, SDA is leg 13 and RESET is leg 18. "
        "ADDR0 to ADDR2 are legs 15 to 17. They set the address, and the data sheet calls them A0 to A2. The "
        "lines for switches are called GPA0 to GPB7 there: {}.",
        join(legs)));
    if (!unreliable.empty())
        circuit.warnings.push_back(
            fmt::format("Microchip advises against using A7 and B7 as inputs, because they can "
                        "disturb the bus. If presses go wrong, move the wire on {}.",
                        join(unreliable, " and ")));
    for (const int address : port.expanders())
        add_chip(circuit, address, plan);
}

} // namespace joybridge
