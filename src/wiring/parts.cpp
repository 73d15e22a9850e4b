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
        return fmt::format("558 {}", static_cast<char>('A' + static_cast<int>(value)));
    case Kind::level_shifter:
        return "shifter";
    default:
        return "BAT85";
    }
}

std::string Part::name() const {
    constexpr std::array nouns{"resistor", "capacitor", "Schottky diode", "Schottky diode", "channel", "channel"};
    // A fuse with more resistance than these would let the supply sag.
    if (kind == Kind::fuse)
        return fmt::format("{} resettable fuse of at most {:g} Ω, such as Bourns MF-R{:03g}", label(),
                           value <= 100 ? 4.5 : 2.9, value / 10);
    // A small resistor is there for a short across 3.3 V.
    const double watts = kind == Kind::resistor ? 3.3 * 3.3 / value : 0;
    const char* rating = watts > 0.2 ? ", ½ W or more" : watts > 0.12 ? ", ¼ W or more" : "";
    return label() + " " + nouns.at(static_cast<std::size_t>(kind)) + rating;
}

int Part::timing_leg() const { return std::array{2, 7, 10, 15}.at(static_cast<std::size_t>(value)); }

int Part::output_leg() const { return std::array{1, 8, 9, 16}.at(static_cast<std::size_t>(value)); }

const char* Part::rail_name() const { return rail == Rail::v5 ? fused_supply : name_of(rail); }

std::string Part::placing() const {
    if (in_stick)
        return "diode in each stick, band to switch";
    if (kind == Kind::diode_to_stick || kind == Kind::diode_to_pi)
        return kind == Kind::diode_to_stick ? "diode, band to the plug" : "diode, band to the Pi";
    if (kind == Kind::fuse)
        return label() + " fuse";
    if (kind == Kind::one_shot)
        return fmt::format("558 (in at leg {}, out at leg {})", timing_leg(), output_leg());
    return rail == Rail::none ? label() : label() + " to " + rail_name();
}

bool Connection::after_fuse() const { return rail == Rail::v5 && signal != fused_supply; }

std::string Connection::destination() const {
    if (line)
        return name_of(*line);
    if (joined_to)
        return fmt::format("plug pin {}", joined_to->number);
    return after_fuse() ? fused_supply : name_of(rail);
}

Strings Circuit::parts_list() const {
    std::vector<std::pair<std::string, int>> counts;
    if (connector->pins > 0)
        counts.emplace_back(connector->socket, 1);
    const auto count = [&](const std::string& item) {
        auto entry = std::ranges::find_if(counts, [&](const auto& one) { return one.first == item; });
        ++(entry != counts.end() ? *entry : counts.emplace_back(item, 0)).second;
    };
    for (const WiredChip& chip : chips)
        count(chip.title.substr(0, chip.title.find(" at ")));
    int shifters = 0;
    for (const Connection& connection : connections)
        for (const Part& part : connection.parts)
            if (part.kind == Part::Kind::level_shifter)
                ++shifters;
            else if (!part.in_stick && !connection.joined_to && part.kind != Part::Kind::one_shot)
                count(part.name());
    if (shifters > 0)
        counts.emplace_back(fmt::format("four-channel level shifter module (BSS138), for {} signal{} in all",
                                        shifters, shifters == 1 ? "" : "s"),
                            (shifters + 3) / 4);
    Strings list;
    for (const auto& [item, number] : counts)
        list.push_back(fmt::format("{} × {}", number, item));
    return list;
}

std::string Circuit::mark(PlugPin pin) const {
    if (connector->numbered)
        return std::to_string(pin.number);
    const Connection& connection = *std::ranges::find(connections, pin, &Connection::pin);
    return connection.open() ? "x" : upper(connection.signal.substr(0, 1));
}

std::vector<Strings> shifter_modules(const Circuit& circuit) {
    std::vector<Strings> modules;
    for (const Connection& connection : circuit.connections) {
        if (std::ranges::count(connection.parts, Part::Kind::level_shifter, &Part::kind) == 0)
            continue;
        if (modules.empty() || modules.back().size() == shifter_channels)
            modules.emplace_back();
        modules.back().push_back(connection.signal);
    }
    return modules;
}

bool Circuit::uses(HeaderPin position) const {
    return std::ranges::count(connections, position, &Connection::position) != 0;
}

} // namespace joybridge
