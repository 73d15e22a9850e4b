#include "config/edit/port_edits.hpp"

#include "config/read/profiles.hpp"
#include "config/read/reader.hpp"
#include "config/toml/config_error.hpp"
#include "config/toml/setting.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

Setting& item_of(Setting& table, const std::string& key, Setting::Kind kind) {
    const auto found = std::ranges::find(table.items, key, [](const Setting& item) { return normalize(item.key); });
    return found != table.items.end() ? *found : table.items.emplace_back(Setting{.key = key, .kind = kind});
}

std::string with_key(const std::string& config, const std::string& name, const std::string& key,
                     const std::string& value) {
    return with_setting(config, {"port", name, key}, value);
}

std::string with_axis_options(const std::string& config, const Port& old, const Port& fixed) {
    Setting axes = setting_at(config, {"port", old.name, "axes"});
    for (std::size_t slot = 0; slot < axis::count; ++slot) {
        const AxisOptions& before = old.output.axes.at(slot);
        const AxisOptions& after = fixed.output.axes.at(slot);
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
    return with_key(config, old.name, "axes", inline_toml(axes));
}

/// `port_with` gives the whole table of the port, from what is left of the table at `place`.
Edited without_incompatible_at(const std::string& config, const Strings& place, const Strings& kept,
                               const std::function<Setting(const Setting&)>& port_with) {
    Edited edited{config};
    try {
        const bool on_pi = Config{.chip = chip_in(parse_settings(config))}.on_pi();
        Setting table = setting_at(config, place);
        edited.dropped =
            drop_incompatible(table, kept, [&](const Setting& rest) { check_port(port_with(rest), on_pi); });
    } catch (const ConfigError& error) {
        throw error.in_file("");
    }
    for (const IncompatibleSetting& incompatible : edited.dropped) {
        Strings path = place;
        path.insert(path.end(), incompatible.path.begin(), incompatible.path.end());
        edited.text = with_setting_switched_off(edited.text, path);
    }
    return edited;
}

} // namespace

std::string with_wiring(const std::string& config, const Port& old, const Port& fixed) {
    std::string text = config;
    if (old.soldered() != fixed.soldered()) {
        // A preset would bring back a signal that had been dropped. A board's must stay, because it reserves pins.
        std::string pins = pins_text(fixed.soldered());
        if (fixed.wiring.board == nullptr)
            text = with_key(text, old.name, "wiring", "");
        else
            for (const WiringPreset::Pin& pin : fixed.wiring.board->pins)
                pins += fixed.find(pin.signal) == nullptr ? std::string(",") + pin.signal + "=none" : "";
        text = with_key(text, old.name, "pins", pins_table(pins));
    }
    if (old.output.axes != fixed.output.axes)
        text = with_axis_options(text, old, fixed);
    return text;
}

Edited without_incompatible(const std::string& config, const std::string& name, const Strings& kept) {
    return without_incompatible_at(config, {"port", name}, kept, [](const Setting& port) { return port; });
}

Edited without_incompatible_in_profile(const std::string& config, const std::string& name,
                                       const std::string& profile, const Strings& kept) {
    return without_incompatible_at(config, {"port", name, "profile", profile}, kept, [&](const Setting& rest) {
        Setting port = setting_at(config, {"port", name});
        item_of(port, "profile", Setting::Kind::table).items = {rest};
        return port;
    });
}

} // namespace joybridge
