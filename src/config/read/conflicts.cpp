#include "config/read/conflicts.hpp"

#include "base/system.hpp"
#include "drivers/expander/expander_lines.hpp"
#include "model/header.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <libevdev/libevdev.h>

namespace joybridge {
namespace {

struct WireOfPort {
    const Port* port;
    const Wire* wire;
    int line;

    [[nodiscard]] LineUse use() const { return port->use_of(*wire); }

    [[nodiscard]] std::string name() const {
        return fmt::format("{} of port \"{}\"", wire->signal->name, port->name);
    }
};

void refuse_fixed_pull_up(const WireOfPort& claim) {
    const bool pot = claim.use().load == SignalLoad::pot && claim.use().claim == LineClaim::open_drain;
    const auto gpio = claim.wire->line.on_chip();
    if (!gpio || !header::has_fixed_pull_up(*gpio) || (!pot && claim.wire->polarity == Polarity::active_low))
        return;
    throw ConfigError(claim.line,
                      fmt::format("{} is on GPIO{}, whose fixed 1.8 kΩ pull-up would swamp {}", claim.name(),
                                  gpio->number, pot ? "a pot" : "an active-high button"),
                      "Move it to a GPIO other than 2 and 3.");
}

void refuse_misuse_of_expanders(const WireOfPort& claim, const Config& config) {
    const AnyLine gpio = claim.wire->line;
    if (const std::string why = why_not_on_an_expander(*claim.port, *claim.wire);
        gpio.on_expander() && !why.empty())
        throw ConfigError(claim.line, fmt::format("{} cannot be on {}: {}", claim.name(), name_of(gpio), why),
                          "An expander serves only switches to ground. Move this wire to a GPIO of the header.");
    if (const auto bus = header::i2c_lines(config.i2c_bus);
        config.on_pi() && bus && std::ranges::count(*bus, gpio.on_chip()) != 0 && config.has_expanders())
        throw ConfigError(claim.line,
                          fmt::format("{} is on {}, which the port expanders need for their I2C bus", claim.name(),
                                      name_of(gpio)),
                          "Move it to another GPIO, or to a line of an expander.");
}

/// Why two wires cannot be on one GPIO, as a remedy. Empty if they can.
std::string why_not_shared(const WireOfPort& first, const WireOfPort& second) {
    constexpr const char* move_one = "Move one of them to a free GPIO.";
    const Role role = first.wire->signal->role;
    if (first.port == second.port || first.wire->line.on_expander())
        return move_one;
    if ((role == Role::trigger || role == Role::ground) && second.wire->signal->role == role)
        return "";
    // Each reading loads a shift register afresh, so it does not mind being stepped along with another pad.
    if (role == Role::select && first.wire->signal->name == std::string_view(second.wire->signal->name) &&
        first.port->controller().driver->shares_selects() && second.port->controller().driver->shares_selects())
        return first.port->wiring.chosen_supply == second.port->wiring.chosen_supply
                   ? ""
                   : "A pad on 5 V cannot share a line with a pad on 3.3 V. Give both the same `supply`, or give "
                     "each its own latch and clock.";
    if (role == Role::common || second.wire->signal->role == Role::common)
        return "Give each port a common of its own. `player = 2` picks the second default wiring.";
    if (first.port->controller().find(Role::common) == nullptr ||
        second.port->controller().find(Role::common) == nullptr)
        return "Move one of them to a free GPIO. `player = 2` picks the second default wiring.";
    if (first.port->find(Role::common) == nullptr || second.port->find(Role::common) == nullptr)
        return "Ports can share a line only if each has its own `common` GPIO. Add those, move one of the two, "
               "or set `player = 2` for the second default wiring.";
    if (!first.use().takes_turns_with(second.use()))
        return "These two are read in different ways, so they cannot share. Move one of them to a free GPIO.";
    return "";
}

/// A keyboard has a key for each direction, even if nothing can point that way.
std::set<EventCode> keys_sent_by(const Port& port) {
    std::map<std::string, EventCode> keys = port.output.keys;
    for (std::size_t side = 0; side < direction::count; ++side)
        if (const std::size_t slot = axis::of_direction(side);
            !port.has(Role::direction, side) && !port.has_axis(slot) && !port.is_steered(slot))
            keys.erase(direction::names.at(side));
    std::set<EventCode> codes;
    for (const auto& [control, key] : keys)
        codes.insert(key);
    return codes;
}

} // namespace

void refuse_conflicts(const Config& config, const WireLines& lines) {
    std::map<AnyLine, std::vector<WireOfPort>> claims;
    const std::map<Gpio, std::string> reserved = config.reserved_pins();
    for (const Port& port : config.ports)
        for (const Wire& wire : port.soldered()) {
            const auto line = lines.find({port.name, wire.signal});
            const WireOfPort claim{&port, &wire, line != lines.end() ? line->second : 1};
            if (config.on_pi())
                refuse_fixed_pull_up(claim);
            refuse_misuse_of_expanders(claim, config);
            if (const auto gpio = wire.line.on_chip(); gpio && reserved.contains(*gpio))
                throw ConfigError(
                    claim.line,
                    fmt::format("{} cannot be on {}: {}", claim.name(), name_of(*gpio), reserved.at(*gpio)),
                    "Move it to another GPIO, or remove that port.");
            for (const WireOfPort& earlier : claims[wire.line])
                if (const std::string remedy = why_not_shared(earlier, claim); !remedy.empty())
                    throw ConfigError(std::max(claim.line, earlier.line),
                                      fmt::format("{} is used twice: for {} and for {}", name_of(wire.line),
                                                  earlier.name(), claim.name()),
                                      remedy);
            claims[wire.line].push_back(claim);
        }
}

std::optional<AnyLine> clash_between(const Port& one, const Port& other) {
    if (one.wiring.board != nullptr)
        for (const WiringPreset::Reserved& pin : one.wiring.board->reserved)
            if (other.gpios().contains(pin.gpio))
                return pin.gpio;
    for (const Wire& ours : one.soldered())
        for (const Wire& theirs : other.soldered())
            if (ours.line == theirs.line && !why_not_shared({&one, &ours, 0}, {&other, &theirs, 0}).empty())
                return ours.line;
    return std::nullopt;
}

std::string mixed_supplies(const Port& port, const Config& config) {
    for (const Port& other : config.ports)
        if (port.controller().pairs_with(other.controller()) &&
            port.has_level_shifters() != other.has_level_shifters())
            return fmt::format(
                "Ports \"{}\" and \"{}\" must not share a socket: one needs 5 V and the other 3.3 V.{}", port.name,
                other.name,
                port.has_one_shot() || other.has_one_shot() ? " For a Y cable, give both the same `trigger`." : "");
    return "";
}

Strings key_clashes(const Config& config) {
    Strings warnings;
    for (auto one = config.ports.begin(); one != config.ports.end(); ++one)
        for (auto other = one + 1; other != config.ports.end(); ++other) {
            std::set<std::string> shared;
            const std::set<EventCode> theirs = keys_sent_by(*other);
            for (const EventCode key : keys_sent_by(*one))
                if (theirs.contains(key))
                    shared.insert(libevdev_event_code_get_name(EV_KEY, key));
            if (!shared.empty())
                warnings.push_back(advice(
                    R"(ports "{}" and "{}" send the same keys, so a game cannot tell them apart: {}. Give one of them other `keys`, or )"
                    "run `{sudo}joybridge setup` and type change or profile.",
                    one->name, other->name, join({shared.begin(), shared.end()})));
        }
    return warnings;
}

} // namespace joybridge
