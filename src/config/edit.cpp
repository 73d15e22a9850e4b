#include "config/edit.hpp"

#include "config/mistake.hpp"
#include "config/profiles.hpp"
#include "config/reader.hpp"
#include "config/setting.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

Setting& item_of(Setting& table, const std::string& key, Setting::Kind kind) {
    const auto found = std::ranges::find(table.items, key, [](const Setting& item) { return fold(item.key); });
    return found != table.items.end() ? *found : table.items.emplace_back(Setting{.key = key, .kind = kind});
}

std::string with_key(const std::string& config, const std::string& name, const std::string& key,
                     const std::string& value) {
    return with_setting(config, {"port", name, key}, value);
}

std::string with_axis_options(const std::string& config, const Port& old, const Port& mended) {
    Setting axes = setting_at(config, {"port", old.name, "axes"});
    for (std::size_t slot = 0; slot < axis::count; ++slot) {
        const AxisOptions& before = old.axes.at(slot);
        const AxisOptions& after = mended.axes.at(slot);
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
Edited without_misfits_at(const std::string& config, const Names& place, const Names& kept,
                          const std::function<Setting(const Setting&)>& port_with) {
    Edited edited{config};
    try {
        const bool on_pi = Plan{.chip = chip_in(parse_settings(config))}.on_pi();
        Setting table = setting_at(config, place);
        edited.dropped =
            drop_misfits(table, kept, [&](const Setting& rest) { check_port(port_with(rest), on_pi); });
    } catch (const Mistake& mistake) {
        throw mistake.in_file("");
    }
    for (const Misfit& misfit : edited.dropped) {
        Names path = place;
        path.insert(path.end(), misfit.path.begin(), misfit.path.end());
        edited.text = with_setting(edited.text, path, "");
    }
    return edited;
}

} // namespace

std::string with_wiring(const std::string& config, const Port& old, const Port& mended) {
    std::string text = config;
    if (old.soldered() != mended.soldered()) {
        // A preset would bring back a signal that had been dropped. A board's must stay, because it reserves pins.
        std::string pins = pins_text(mended.soldered());
        if (mended.board == nullptr)
            text = with_key(text, old.name, "wiring", "");
        else
            for (const Preset::Pin& pin : mended.board->pins)
                pins += mended.find(pin.signal) == nullptr ? std::string(",") + pin.signal + "=none" : "";
        text = with_key(text, old.name, "pins", pins_table(pins));
    }
    if (old.axes != mended.axes)
        text = with_axis_options(text, old, mended);
    return text;
}

Edited without_misfits(const std::string& config, const std::string& name, const Names& kept) {
    return without_misfits_at(config, {"port", name}, kept, [](const Setting& port) { return port; });
}

Edited without_misfits_of_profile(const std::string& config, const std::string& name, const std::string& profile,
                                  const Names& kept) {
    return without_misfits_at(config, {"port", name, "profile", profile}, kept, [&](const Setting& rest) {
        Setting port = setting_at(config, {"port", name});
        item_of(port, "profile", Setting::Kind::table).items = {rest};
        return port;
    });
}

} // namespace joybridge
