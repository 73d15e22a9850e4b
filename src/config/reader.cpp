#include "config/reader.hpp"

#include "base/log.hpp"
#include "base/system.hpp"
#include "catalog/header.hpp"
#include "config/conflicts.hpp"
#include "config/port_reader.hpp"
#include "config/profiles.hpp"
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

/// Puts profiles in force in a plan that has none.
void select_profiles(Plan& plan, const Setting& tables, const Selection& selection, WireLines lines) {
    for (std::size_t i = 0; i < plan.ports.size(); ++i) {
        Port& port = plan.ports[i];
        const auto wanted = selection.find(fold(port.name));
        if (wanted == selection.end())
            continue;
        const auto if_known = [&](const std::string& name) {
            return std::ranges::count(port.profiles, name) != 0 ? name : "";
        };
        port = with_profiles(tables.items[i], port,
                             {if_known(wanted->second.chosen), if_known(wanted->second.for_a_game)}, plan.on_pi(),
                             lines);
    }
    refuse_conflicts(plan, lines);
}

/// Tries each profile as `joybridge profile` would, so that a mistake is found before a game needs that profile.
void check_profiles(Plan& plan, const Setting& tables, const WireLines& lines) {
    std::map<std::string, Selection> selections;
    for (const Port& port : plan.ports)
        for (const std::string& name : port.profiles)
            selections[name][fold(port.name)] = {name};
    for (const auto& [name, selection] : selections) {
        Plan switched = plan;
        select_profiles(switched, tables, selection, lines);
        for (const std::string& clash : key_clashes(switched))
            if (std::ranges::count(plan.warnings, clash) == 0)
                plan.warnings.push_back(fmt::format("with the profile \"{}\", {}", name, clash));
    }
}

void fill_plan(const Setting& root, Plan& plan, const Selection& selection) {
    root.allow_only({"chip", "i2c_bus", "port"});
    if (const Setting* bus = root.find("i2c_bus")) {
        plan.i2c_bus = bus->whole_number(0, 255);
        plan.names_its_bus = true;
    }
    plan.chip = chip_in(root);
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

        Port port = read_port(table, plan.on_pi(), lines);
        port.profiles = profile_names(table);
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
    std::ranges::copy(key_clashes(plan), std::back_inserter(plan.warnings));
    if (selection.empty())
        check_profiles(plan, *tables, lines);
    else
        select_profiles(plan, *tables, selection, lines);
}

} // namespace

std::string chip_in(const Setting& root) {
    const Setting* chip = root.find("chip");
    if (chip == nullptr)
        return "";
    return header::is_chip_label(fold(chip->text())) ? fold(chip->text()) : chip->text();
}

Plan read_plan(std::string_view bytes, const Selection& selection) {
    Plan plan{.text = decode_text(bytes)};
    fill_plan(parse_settings(plan.text), plan, selection);
    return plan;
}

Plan parse_config(std::string_view bytes, const std::string& file_name, const Selection& selection) {
    try {
        return read_plan(bytes, selection);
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
