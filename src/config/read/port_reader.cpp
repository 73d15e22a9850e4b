#include "config/read/port_keys.hpp"

#include "catalog/catalog.hpp"
#include "catalog/presets.hpp"

#include <fmt/format.h>

namespace joybridge {

namespace {

void read_group(PortKey::Group group, PortParseState& state) {
    for (const PortKey& key : port_keys()) {
        if (key.group != group)
            continue;
        if (key.set_default != nullptr)
            key.set_default(state);
        const Setting* setting = state.table.find(key.name);
        if (setting == nullptr)
            continue;
        if (key.applies_to(state.port))
            key.read(*setting, state);
        else if (const Error why = *key.why_unused(state.port);
                 key.if_unused == nullptr || key.if_unused(*setting) == PortKey::Unused::refused)
            setting->refuse(why.cause(), why.remedy());
    }
}

} // namespace

const ControllerType& read_controller(const Setting& table) {
    if (table.find("type") == nullptr)
        table.refuse(fmt::format("port \"{}\" has no type", table.key),
                     table.items.size() == 1 && table.find("profile") != nullptr
                         ? "It has only a profile. Check that the profile's line names a port that exists."
                         : "Add one, such as type = \"atari\". `joybridge types` lists them.");
    WireLines no_lines;
    PortParseState state{table, true, no_lines};
    read_group(PortKey::Group::controller, state);
    const ControllerType& named = state.port.controller();
    const Setting* wiring = table.find("wiring");
    const WiringPreset* preset = wiring != nullptr ? find_preset(normalize(wiring->value)) : nullptr;
    const ControllerType* board = preset != nullptr && *preset->model != '\0'
                                      ? find_controller(named.type, named.player, preset->model)
                                      : nullptr;
    return board != nullptr ? *board : named;
}

Port read_port(const Setting& table, bool on_pi, WireLines& lines) {
    Strings names;
    for (const PortKey& key : port_keys())
        names.emplace_back(key.name);
    names.emplace_back("profile");
    table.allow_only(names);

    PortParseState state{table, on_pi, lines, make_port(table.key, read_controller(table))};
    read_group(PortKey::Group::wiring, state);
    require_wires(state);
    read_group(PortKey::Group::output, state);
    read_group(PortKey::Group::sampling, state);
    // A keypad's pattern must last until each chip has been read, even if one has just had to be set up again.
    if (Port& port = state.port; port.has_a_scattered_code())
        port.sampling.debounce = std::max<Duration>(port.sampling.debounce, 12ms);
    return state.port;
}

} // namespace joybridge
