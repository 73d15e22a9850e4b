#include "config/read/port_reader.hpp"

#include "catalog/catalog.hpp"
#include "config/read/options.hpp"

#include <fmt/core.h>

namespace joybridge {

const ControllerType& read_controller(const Setting& table) {
    const Setting* type = table.find("type");
    if (type == nullptr)
        table.refuse(fmt::format("port \"{}\" has no type", table.key),
                     table.items.size() == 1 && table.find("profile") != nullptr
                         ? "It has only a profile. Check that the profile's line names a port that exists."
                         : "Add one, such as type = \"atari\". `joybridge types` lists them.");
    const std::string name = normalize(type->text());
    if (find_controller(name) == nullptr)
        type->refuse(fmt::format("unknown type \"{}\"", type->value), suggest_type(name));

    std::string model;
    if (const Setting* setting = table.find("model"); setting != nullptr && normalize(setting->value) != "plain") {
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
    const ControllerType* controller =
        find_controller(name, player != nullptr ? player->whole_number(1, 2) : 1, model, connector);
    if (controller == nullptr)
        table.refuse(fmt::format("model \"{}\" takes the whole socket, so it has no second player", model),
                     "Remove `player`, and give a second socket its own `pins`.");
    return *controller;
}

Port read_port(const Setting& table, bool on_pi, WireLines& lines) {
    table.allow_only({"type",        "model",     "connector", "player",       "pins",     "wiring",   "polarity",
                      "deadzone",    "axes",      "hat",       "digital",      "output",   "keys",     "speed",
                      "debounce_ms", "glitch_us", "settle_us", "capacitor_nf", "chords",   "supply",   "buttons",
                      "round_gate",  "period_ms", "circuit",   "remap",        "autofire", "four_way", "profile"});
    Port port = make_port(table.key, read_controller(table));
    read_wires(table, on_pi, port, lines);
    read_options(table, port);
    return port;
}

} // namespace joybridge
