#include "games/port_layouts.hpp"

#include "config/read/profiles.hpp"
#include "config/read/reader.hpp"

#include <algorithm>

namespace joybridge {

namespace {

void add_if_new(GameMappings& mappings, const GameMapping& mapping) {
    const auto is_the_same_device = [&](const GameMapping& known) {
        return known.identity.name == mapping.identity.name &&
               known.identity.ids().product == mapping.identity.ids().product;
    };
    if (mapping.identity.kind == DeviceIdentity::Kind::joystick &&
        std::ranges::none_of(mappings, is_the_same_device))
        mappings.push_back(mapping);
}

} // namespace

std::vector<Port> with_each_profile(const Config& config, const Port& port) {
    const Strings names = profiles_to_choose_from(port);
    if (names.empty())
        return {};
    const Setting root = parse_settings(config.text);
    const Setting table = *root.find("port")->find(normalize(port.name));
    std::vector<Port> ports;
    const auto add = [&](const ProfileChoice& choice) {
        try {
            WireLines lines;
            ports.push_back(with_profiles(table, port, choice, config.on_pi(), lines));
        } catch (const ConfigError&) {
            // The service refuses this combination too.
        }
    };
    for (const std::string& name : names)
        add({name});
    // With `keep_device` only the output matters, and one of the two profiles has given that already.
    for (const std::string& chosen : port.output.keep_device ? Strings() : names)
        for (const std::string& for_a_game : port.profiles)
            if (chosen != for_a_game)
                add({chosen, for_a_game});
    return ports;
}

GameMappings joystick_mappings(const Config& config, const Port& port) {
    GameMappings mappings;
    add_if_new(mappings, mapping_of(port));
    for (const Port& switched : with_each_profile(config, port)) {
        GameMapping mapping = mapping_of(switched);
        mapping.is_of_a_profile = !mapping.identity.is_xbox360;
        add_if_new(mappings, mapping);
    }
    return mappings;
}

GameMappings joystick_mappings(const Config& config) {
    if (std::ranges::any_of(config.ports, [](const Port& port) { return port.in_force != ProfileChoice(); }))
        return joystick_mappings(read_config(config.text));
    GameMappings mappings;
    for (const Port& port : config.ports)
        for (const GameMapping& mapping : joystick_mappings(config, port))
            add_if_new(mappings, mapping);
    return mappings;
}

} // namespace joybridge
