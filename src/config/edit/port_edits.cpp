#include "config/edit/port_edits.hpp"
#include "catalog/catalog.hpp"
#include "config/read/profiles.hpp"
#include "config/read/reader.hpp"
#include "config/toml/config_error.hpp"
#include "config/toml/setting.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace joybridge {

namespace {

Setting& item_of(Setting& table, const std::string& key, Setting::Kind kind) {
    const auto found = std::ranges::find(table.items, key, [](const Setting& item) { return normalize(item.key); });
    return found != table.items.end() ? *found : table.items.emplace_back(Setting{.key = key, .kind = kind});
}

/// Each key of a port's Wiring but its pins, with its value. The value is empty if it is the default.
Changes wiring_keys_of(const Port& port) {
    const ControllerType& controller = port.controller();
    const auto text_if = [](bool is_needed, const char* text) { return is_needed ? toml_string(text) : ""; };
    const bool has_other_capacitors =
        controller.has_pots() && port.wiring.capacitor_nf != controller.usual_capacitor_nf();
    return {{"type", toml_string(controller.type)},
            {"model", text_if(*controller.model != '\0' && !controller.is_a_board, controller.model)},
            {"connector",
             text_if(controller.connector != find_controller(controller.type, 1, controller.model)->connector,
                     controller.connector->name)},
            {"circuit", text_if(port.is_universal(), "universal")},
            {"player", controller.player == 1 ? "" : "2"},
            {"capacitor_nf", has_other_capacitors ? fmt::format("{:g}", port.wiring.capacitor_nf) : ""},
            {"supply", text_if(controller.supply == Supply::v3_3_or_v5 && port.has_level_shifters(), "5V")},
            {"polarity", polarity_table(port.wiring.wires)}};
}

bool is_the_same_wire(const Wire& one, const Wire& other) {
    return one.line == other.line && one.signal->pin == other.signal->pin &&
           std::string_view(one.signal->name) == other.signal->name;
}

/// Whether the port's `pins` still give its wires. A preset or a default gives other wires to another controller.
bool keeps_its_pins(const Setting& table, const Port& old, const Port& wanted) {
    if (table.find("pins") == nullptr && table.find("wiring") == nullptr && !wanted.is_universal() &&
        !wanted.controller().needs_capacitors() && wanted.soldered() == default_wires(wanted.controller()))
        return true;
    return old.soldered() == wanted.soldered() ||
           (table.find("pins") != nullptr && table.find("wiring") == nullptr &&
            std::ranges::equal(old.soldered(), wanted.soldered(), is_the_same_wire));
}

} // namespace

Strings path_of(const std::string& port, const std::string& profile) {
    return profile.empty() ? Strings{"port", port} : Strings{"port", port, "profile", profile};
}

std::string with_wiring(const std::string& config, const Port& old, const Port& wanted) {
    Changes changes = wiring_keys_of(wanted);
    for (const Change& unchanged : wiring_keys_of(old))
        std::erase(changes, unchanged);
    if (keeps_its_pins(setting_at(config, path_of(old.name)), old, wanted))
        return with_changes(config, path_of(old.name), changes);

    // A preset would bring back a signal that had been dropped. A board's must stay, because it reserves pins.
    std::string pins = pins_text(wanted.soldered());
    if (wanted.wiring.board == nullptr)
        changes.push_back({"wiring", ""});
    else
        for (const WiringPreset::Pin& pin : wanted.wiring.board->pins)
            pins += pin.serves(wanted.controller().type) && wanted.controller().find(pin.signal) != nullptr &&
                            wanted.find(pin.signal) == nullptr
                        ? std::string(",") + pin.signal + "=none"
                        : "";
    changes.push_back({"pins", pins_table(pins)});
    return with_changes(config, path_of(old.name), changes);
}

std::string with_axis_options(const std::string& config, const Port& old, const Port& wanted) {
    if (old.output.axes == wanted.output.axes)
        return config;
    Strings path = path_of(old.name, old.controller_profile);
    const bool has_its_own = setting_at(config, path).find("axes") != nullptr;
    path.emplace_back("axes");
    // A profile's table takes the place of the port's, so it starts as a copy of that.
    Setting axes = setting_at(config, has_its_own ? path : Strings{"port", old.name, "axes"});
    for (std::size_t slot = 0; slot < axis::count; ++slot) {
        const AxisOptions& before = old.output.axes.at(slot);
        const AxisOptions& after = wanted.output.axes.at(slot);
        const auto set = [&](const char* key, Setting::Kind kind, const char* value) {
            item_of(item_of(axes, axis::names.at(slot), Setting::Kind::table), key,
                    {}) = {.key = key, .kind = kind, .value = value};
        };
        if (after.invert != before.invert)
            set("invert", Setting::Kind::flag, after.invert ? "true" : "false");
        if (after.pedal != before.pedal)
            set("pedal", Setting::Kind::text, pedal_names.at(static_cast<std::size_t>(after.pedal)));
        else if (after.sprung != before.sprung)
            set("spring", Setting::Kind::flag, after.sprung ? "true" : "false");
    }
    return with_setting(config, path, inline_toml(axes));
}

std::vector<IncompatibleSetting> incompatible_settings(const std::string& config, const std::string& name,
                                                       const std::string& profile, const Strings& kept) {
    const Strings path = path_of(name, profile);
    try {
        const bool on_pi = Config{.chip = chip_in(parse_settings(config))}.on_pi();
        Setting table = setting_at(config, path);
        std::vector<IncompatibleSetting> found = drop_incompatible(table, kept, [&](const Setting& rest) {
            Setting port = profile.empty() ? rest : setting_at(config, path_of(name));
            if (!profile.empty())
                item_of(port, "profile", Setting::Kind::table).items = {rest};
            check_port(port, on_pi);
        });
        for (IncompatibleSetting& setting : found)
            setting.path.insert(setting.path.begin(), path.begin(), path.end());
        return found;
    } catch (const ConfigError& error) {
        throw error.in_file("");
    }
}

} // namespace joybridge
