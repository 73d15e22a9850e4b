#include "config/read/reader.hpp"

#include "base/log.hpp"
#include "base/system.hpp"
#include "config/read/conflicts.hpp"
#include "config/read/game_patterns.hpp"
#include "config/read/port_keys.hpp"
#include "config/read/profile_selector.hpp"
#include "config/read/profiles.hpp"
#include "config/toml/source_text.hpp"
#include "model/header.hpp"
#include "output/device_layout.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

// The kernel keeps 79 bytes of a device's name.
constexpr std::size_t longest_port_name = 64;
constexpr std::size_t most_ports = 64;

void check_name(const Setting& table, const Config& config) {
    const std::string& name = table.key;
    if (name.empty() || name.size() > longest_port_name || printable(name) != name)
        table.refuse(
            fmt::format("\"{}\" cannot be a port's name", name.substr(0, longest_port_name)),
            fmt::format("Use 1 to {} bytes of printable text, such as [port.player1].", longest_port_name));
    for (const Port& other : config.ports)
        if (normalize(slug(other.name)) == normalize(slug(name)))
            table.refuse(
                fmt::format(R"(ports "{}" and "{}" would have the same link in /dev/input)", other.name, name),
                "Rename one of them.");
}

/// With a Y cable, the first stick's default wiring leaves the second stick its pins.
void yield_to_second_players(Config& config, const Setting& tables) {
    for (std::size_t i = 0; i < config.ports.size(); ++i) {
        Port& first = config.ports[i];
        if (first.controller().player != 1 || !first.controller().needs_capacitors() ||
            *first.controller().model != '\0' || tables.items[i].find("pins") != nullptr)
            continue;
        for (const Port& second : config.ports)
            if (second.controller().player == 2 &&
                std::string_view(second.controller().type) == first.controller().type)
                std::erase_if(first.wiring.wires, [&](const Wire& wire) {
                    return wire.signal->slot >= 2 && second.controller().find(*wire.signal->pin) != nullptr;
                });
    }
}

void warn_of_unused_keys(const Setting& table, const Port& port, Config& config) {
    for (const PortKey& key : port_keys())
        if (const Setting* setting = table.find(key.name); setting != nullptr && key.if_unused != nullptr &&
                                                           !key.applies_to(port) &&
                                                           key.if_unused(*setting) == PortKey::Unused::warned)
            config.warnings.push_back(fmt::format("the key `{}` of port \"{}\" is ignored: {}. Remove it.",
                                                  key.name, port.name, key.why_unused(port)->cause()));
}

void warn_of_reserved_pins(Config& config) {
    for (const Gpio gpio : config.gpios())
        if (config.on_pi() && gpio.number <= 1)
            config.warnings.push_back(fmt::format(
                "GPIO{} is reserved for a HAT's EEPROM, and the Pi drives it while booting. Prefer another pin.",
                gpio.number));
}

/// Batocera's menu has told the emulator about the controllers before it says which game it starts.
void warn_of_games_that_change_the_device(Config& config, const Config& switched, const std::string& profile) {
    for (const Port& port : config.ports)
        if (const Port& with_it = *switched.find(port.name);
            with_it.in_force.chosen == profile && layout_of(with_it).identity != layout_of(port).identity &&
            std::ranges::count(profiles_with_games(config, port), profile) != 0)
            config.warnings.push_back(fmt::format("the profile \"{}\" has `games`, but gives port \"{}\" another "
                                                  "device, which a game that a menu starts "
                                                  "may not find. Leave the profile's `output` as the port has it, "
                                                  "and give the port keep_device = true.",
                                                  profile, port.name));
}

/// Tries each profile as `joybridge profile` would, so that a mistake is found before a game needs that profile.
void check_profiles(Config& config, const ProfileSelector& selector) {
    std::map<std::string, ProfileSelection> selections;
    for (const Port& port : config.ports)
        for (const std::string& name : port.profiles)
            selections[name][normalize(port.name)] = {name};
    for (const auto& [name, selection] : selections) {
        const Config switched =
            selector.select({.chip = config.chip, .i2c_bus = config.i2c_bus, .ports = config.ports}, selection);
        warn_of_games_that_change_the_device(config, switched, name);
        for (const std::string& clash : key_clashes(switched))
            if (std::ranges::count(config.warnings, clash) == 0)
                config.warnings.push_back(fmt::format("with the profile \"{}\", {}", name, clash));
    }
}

void fill_config(const Setting& root, Config& config, const ProfileSelection& selection) {
    root.allow_only({"chip", "i2c_bus", "port"});
    if (const Setting* bus = root.find("i2c_bus")) {
        config.i2c_bus = bus->whole_number(0, 255);
        config.names_its_bus = true;
    }
    config.chip = chip_in(root);
    const Setting* tables = root.find("port");
    if (tables == nullptr)
        return;

    WireLines lines;
    for (const Setting& table : tables->table()) {
        if (config.ports.size() == most_ports)
            table.refuse(fmt::format("the config has more than {} ports", most_ports),
                         "Remove those that you do not use.");
        check_name(table, config);
        if (table.kind != Setting::Kind::table)
            table.refuse(fmt::format("\"{}\" stands where a port should", table.key),
                         "Give each port a name: [port.player1].");

        Port port = read_port(table, config.on_pi(), lines);
        port.profiles = profile_names(table);
        check_profile_chords(table, port);
        if (const Setting* deadzone = table.find("deadzone");
            deadzone != nullptr && deadzone->value.starts_with("0."))
            config.warnings.push_back(
                fmt::format("the dead zone of port \"{}\" is only {}%. For a tenth of the travel, write 10.",
                            port.name, deadzone->value));
        warn_of_unused_keys(table, port, config);
        if (const Strings buttons = buttons_left_out(port); !buttons.empty())
            config.warnings.push_back(fmt::format("an Xbox 360 pad has no place for these buttons of port \"{}\": "
                                                  "{}. Give them one with `remap`, or choose another `output`.",
                                                  port.name, join(buttons)));
        config.ports.push_back(std::move(port));
    }
    yield_to_second_players(config, *tables);
    refuse_conflicts(config, lines);
    warn_of_reserved_pins(config);
    for (const Port& port : config.ports)
        if (std::string warning = mixed_supplies(port, config); !warning.empty() && port.controller().player == 2)
            config.warnings.push_back(std::move(warning));
    std::ranges::copy(key_clashes(config), std::back_inserter(config.warnings));
    if (selection.empty() &&
        std::ranges::all_of(config.ports, [](const Port& port) { return port.profiles.empty(); }))
        return;
    const ProfileSelector selector(config, lines);
    if (selection.empty())
        check_profiles(config, selector);
    else
        config = selector.select(config, selection);
}

} // namespace

std::string chip_in(const Setting& root) {
    const Setting* chip = root.find("chip");
    if (chip == nullptr)
        return "";
    return header::is_chip_label(normalize(chip->text())) ? normalize(chip->text()) : chip->text();
}

Config read_config(std::string_view bytes, const ProfileSelection& selection) {
    Config config{.text = decode_text(bytes)};
    fill_config(parse_settings(config.text), config, selection);
    return config;
}

Config parse_config(std::string_view bytes, const std::string& file_name, const ProfileSelection& selection) {
    try {
        return read_config(bytes, selection);
    } catch (const ConfigError& error) {
        throw error.in_file(file_name);
    }
}

Config load_config(const std::string& path) { return parse_config(read_config_bytes(path), path); }

void require_ports(const Config& config) {
    if (config.ports.empty())
        throw UsageError("the config has no ports",
                         advice("Run `{sudo}joybridge setup`, or add [port.player1] with a `type`."));
}

Config load_and_warn(const std::string& path) {
    Config config = load_config(path);
    for (const std::string& warning : config.warnings)
        log_warning(warning);
    return config;
}

} // namespace joybridge
