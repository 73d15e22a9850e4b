#include "wiring/timer_circuit.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace joybridge {
namespace {

constexpr const char* timer_title = "NE558 timer chip";

} // namespace

void add_timer_chip(Circuit& circuit) {
    circuit.connections.insert(
        circuit.connections.end(),
        {{.signal = "558 leg 5", .rail = Rail::v5},
         {.signal = "558 leg 13", .rail = Rail::v5},
         {.signal = "558 leg 12", .rail = Rail::ground},
         {.signal = "558 leg 4", .parts = {{Part::Kind::capacitor, 100}}, .rail = Rail::ground}});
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
    leg(5) = {"VCC", fused_supply};
    leg(12) = {"GND", "ground"};
    leg(13) = {"RESET", fused_supply};
    Part channel{Part::Kind::one_shot};
    for (const int trigger : {3, 6, 11, 14}) {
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
