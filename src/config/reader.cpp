#include "config/reader.hpp"

#include "base/log.hpp"
#include "base/system.hpp"
#include "catalog/header.hpp"
#include "config/conflicts.hpp"
#include "config/options.hpp"
#include "config/pins.hpp"
#include "config/source_text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

// The kernel keeps 79 bytes of a device's name.
constexpr std::size_t longest_port_name = 64;
constexpr std::size_t most_ports = 64;

void check_name(const Setting& table, const Plan& plan) {
    const std::string& name = table.key;
    if (name.empty() || name.size() > longest_port_name || printable(name) != name)
        table.refuse(
            fmt::format("\"{}\" cannot be a port's name", name.substr(0, longest_port_name)),
            fmt::format("Use 1 to {} bytes of printable text, such as [port.player1].", longest_port_name));
    for (const Port& other : plan.ports)
        if (fold(slug(other.name)) == fold(slug(name)))
            table.refuse(
                fmt::format(R"(ports "{}" and "{}" would have the same link in /dev/input)", other.name, name),
                "Rename one of them.");
}

/// With a Y cable, the first stick's default wiring leaves the second stick its pins.
void yield_to_second_players(Plan& plan, const Setting& tables) {
    for (std::size_t i = 0; i < plan.ports.size(); ++i) {
        Port& first = plan.ports[i];
        if (first.stick->player != 1 || !first.stick->needs_capacitors() || *first.stick->model != '\0' ||
            tables.items[i].find("pins") != nullptr)
            continue;
        for (const Port& second : plan.ports)
            if (second.stick->player == 2 && std::string_view(second.stick->type) == first.stick->type)
                std::erase_if(first.wires, [&](const Wire& wire) {
                    return wire.signal->slot >= 2 && second.stick->find(*wire.signal->pin) != nullptr;
                });
    }
}

void warn_of_reserved_pins(Plan& plan) {
    for (const Gpio gpio : plan.gpios())
        if (plan.on_pi() && gpio.number <= 1)
            plan.warnings.push_back(fmt::format(
                "GPIO{} is reserved for a HAT's EEPROM, and the Pi drives it while booting. Prefer another pin.",
                gpio.number));
}

void read_plan(const Setting& root, Plan& plan) {
    root.allow_only({"chip", "i2c_bus", "port"});
    if (const Setting* bus = root.find("i2c_bus"))
        plan.i2c_bus = bus->whole_number(0, 255);
    if (const Setting* chip = root.find("chip"))
        plan.chip = header::is_chip_label(fold(chip->text())) ? fold(chip->text()) : chip->text();
    const Setting* tables = root.find("port");
    if (tables == nullptr)
        return;

    WireLines lines;
    for (const Setting& table : tables->table()) {
        if (plan.ports.size() == most_ports)
            table.refuse(fmt::format("the config has more than {} ports", most_ports),
                         "Remove those that you do not use.");
        check_name(table, plan);
        if (table.kind != Setting::Kind::table)
            table.refuse(fmt::format("\"{}\" stands where a port should", table.key),
                         "Give each port a name: [port.player1].");
        table.allow_only({"type",     "model",    "connector",   "player",    "pins",      "wiring",
                          "polarity", "deadzone", "axes",        "hat",       "digital",   "output",
                          "keys",     "speed",    "debounce_ms", "glitch_us", "settle_us", "capacitor_nf",
                          "chords",   "supply",   "buttons",     "round_gate"});
        Port port = make_port(table.key, read_stick(table));
        read_wires(table, plan.on_pi(), port, lines);
        read_options(table, port);
        if (const Setting* deadzone = table.find("deadzone");
            deadzone != nullptr && deadzone->value.starts_with("0."))
            plan.warnings.push_back(
                fmt::format("the dead zone of port \"{}\" is only {}%. For a tenth of the travel, write 10.",
                            port.name, deadzone->value));
        plan.ports.push_back(std::move(port));
    }
    yield_to_second_players(plan, *tables);
    refuse_conflicts(plan, lines);
    warn_of_reserved_pins(plan);
    for (const Port& port : plan.ports)
        if (std::string warning = mixed_supplies(port, plan); !warning.empty() && port.stick->player == 2)
            plan.warnings.push_back(std::move(warning));
}

} // namespace

const Stick& read_stick(const Setting& table) {
    const Setting* type = table.find("type");
    if (type == nullptr)
        table.refuse(fmt::format("port \"{}\" has no type", table.key),
                     "Add one, such as type = \"atari\". `joybridge types` lists them.");
    const std::string name = fold(type->text());
    if (find_stick(name) == nullptr)
        type->refuse(fmt::format("unknown type \"{}\"", type->value), suggest_type(name));

    std::string model;
    if (const Setting* setting = table.find("model")) {
        if (model_names(name).empty())
            setting->refuse(fmt::format("type \"{}\" has no models", name), "Remove this line.");
        model = setting->choice("model", model_names(name));
    }
    std::string connector;
    if (const Setting* setting = table.find("connector")) {
        if (connector_names(name).empty())
            setting->refuse(fmt::format("type \"{}\" has no connector", name), "Remove this line.");
        connector = setting->choice("connector", connector_names(name));
    }
    const Setting* player = table.find("player");
    const Stick* stick = find_stick(name, player != nullptr ? player->whole_number(1, 2) : 1, model, connector);
    if (stick == nullptr)
        table.refuse(fmt::format("model \"{}\" takes the whole socket, so it has no second player", model),
                     "Remove `player`, and give a second socket its own `pins`.");
    return *stick;
}

Plan parse_config(std::string_view bytes, const std::string& file_name) {
    try {
        Plan plan{.text = decode_text(bytes)};
        read_plan(parse_settings(plan.text), plan);
        return plan;
    } catch (const Mistake& mistake) {
        throw mistake.in_file(file_name);
    }
}

Plan load_config(const std::string& path) { return parse_config(read_config_bytes(path), path); }

void require_ports(const Plan& plan) {
    if (plan.ports.empty())
        throw UsageError("the config has no ports",
                         advice("Run `{sudo}joybridge setup`, or add [port.player1] with a `type`."));
}

Plan load_and_warn(const std::string& path) {
    Plan plan = load_config(path);
    for (const std::string& warning : plan.warnings)
        log_warning(warning);
    return plan;
}

} // namespace joybridge
