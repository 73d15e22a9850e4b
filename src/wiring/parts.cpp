// How a circuit's parts and wires are named.
#include "wiring/circuit.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace joybridge {

const char* name_of(Rail rail) {
    return std::array{"", "ground", "3.3 V", "5 V"}.at(static_cast<std::size_t>(rail));
}

std::string Part::label() const {
    switch (kind) {
    case Kind::resistor:
        return value >= 1000 ? fmt::format("{:g} kΩ", value / 1000) : fmt::format("{:g} Ω", value);
    case Kind::capacitor:
        return fmt::format("{:g} nF", value);
    case Kind::fuse:
        return fmt::format("{:g} mA", value);
    case Kind::one_shot:
        return "558";
    case Kind::level_shifter:
        return "shifter";
    default:
        return "BAT85";
    }
}

std::string Part::name() const {
    constexpr std::array nouns{"resistor",
                               "capacitor",
                               "Schottky diode",
                               "Schottky diode",
                               "one-shot channel",
                               "channel (BSS138, 5 V to 3.3 V)",
                               "resettable fuse (polyfuse)"};
    // A small resistor is there for a short across 3.3 V.
    const double watts = kind == Kind::resistor ? 3.3 * 3.3 / value : 0;
    const char* rating = watts > 0.2 ? ", ½ W or more" : watts > 0.12 ? ", ¼ W or more" : "";
    return (kind == Kind::level_shifter ? "level " : "") + label() + " " +
           nouns.at(static_cast<std::size_t>(kind)) + rating;
}

const char* Part::rail_name() const { return rail == Rail::v5 ? fused_supply : name_of(rail); }

std::string Part::placing() const {
    if (in_stick)
        return "diode in each stick, band to switch";
    if (kind == Kind::diode_to_stick || kind == Kind::diode_to_pi)
        return kind == Kind::diode_to_stick ? "diode, band to the plug" : "diode, band to the Pi";
    if (kind == Kind::fuse)
        return label() + " fuse";
    return rail == Rail::none ? label() : label() + " to " + rail_name();
}

bool Connection::after_fuse() const { return rail == Rail::v5 && signal != fused_supply; }

std::string Connection::destination() const {
    if (line)
        return name_of(*line);
    return after_fuse() ? fused_supply : name_of(rail);
}

Names Circuit::parts_list() const {
    std::vector<std::pair<std::string, int>> counts;
    if (connector->pins > 0)
        counts.emplace_back(connector->socket, 1);
    if (expanders > 0)
        counts.emplace_back("MCP23017 port expander", expanders);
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
    if (connector->numbered)
        return std::to_string(pin.number);
    const Connection& connection = *std::ranges::find(connections, pin, &Connection::pin);
    return connection.open() ? "x" : upper(connection.signal.substr(0, 1));
}

bool Circuit::uses(HeaderPin position) const {
    return std::ranges::count(connections, position, &Connection::position) != 0;
}

} // namespace joybridge
