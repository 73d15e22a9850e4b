#include "wiring/circuit_parts.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace joybridge {
namespace {

constexpr std::array trigger_legs{3, 6, 11, 14};

} // namespace

void add_timer_chip(Circuit& circuit) {
    const auto add = [&](int leg, const std::vector<Part>& parts, Rail rail) {
        circuit.connections.push_back({.signal = fmt::format("558 leg {}", leg),
                                       .parts = parts,
                                       .rail = rail,
                                       .chip_legs = {{timer_title, leg}}});
    };
    add(5, {{Part::Kind::capacitor, 100, Rail::ground}}, Rail::v5);
    add(13, {}, Rail::v5);
    add(12, {}, Rail::ground);
    add(4, {{Part::Kind::capacitor, 100}}, Rail::ground);
    for (const int leg : trigger_legs)
        std::ranges::find(circuit.connections, "trigger", &Connection::signal)
            ->chip_legs.push_back({timer_title, leg});
    circuit.notes.emplace_back(
        "Join the 558's legs 3, 6, 11 and 14. They are its triggers, and together they are the wire `trigger`.");
    circuit.chips.push_back({timer_title, std::vector<WiredChip::Leg>(16)});
    label_timer_chip(circuit);
}

void label_timer_chip(Circuit& circuit) {
    const auto chip = std::ranges::find(circuit.chips, timer_title, &WiredChip::title);
    if (chip == circuit.chips.end())
        return;
    const auto leg = [&](int number) -> WiredChip::Leg& {
        return chip->legs.at(static_cast<std::size_t>(number - 1));
    };
    leg(4) = {"CONTROL", "100 nF, and then ground"};
    leg(5) = {"VCC", std::string(fused_supply) + ", and 100 nF to ground"};
    leg(12) = {"GND", "ground"};
    leg(13) = {"RESET", fused_supply};
    Part channel{Part::Kind::one_shot};
    for (const int trigger : trigger_legs) {
        const char letter = channel.label().back();
        leg(trigger) = {fmt::format("TRIGGER {}", letter), "the shifter of `trigger`, HV side"};
        leg(channel.timing_leg()) = {fmt::format("TIMING {}", letter)};
        leg(channel.output_leg()) = {fmt::format("OUT {}", letter)};
        ++channel.value;
    }
    for (const Connection& connection : circuit.connections)
        for (const Part& part : connection.parts)
            if (part.kind == Part::Kind::one_shot) {
                leg(part.timing_leg()).goes_to = fmt::format("the 2.2 kΩ and capacitor of `{}`", connection.signal);
                leg(part.output_leg()).goes_to = fmt::format("the shifter of `{}`, HV side", connection.signal);
            }
}

} // namespace joybridge
