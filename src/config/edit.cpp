#include "config/edit.hpp"

#include "config/reader.hpp"
#include "config/setting.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

std::string inline_toml(const Setting& setting) {
    if (setting.kind != Setting::Kind::table)
        return setting.kind == Setting::Kind::text ? toml_string(setting.value) : setting.value;
    Names entries;
    for (const Setting& item : setting.items)
        entries.push_back(toml_key(item.key) + " = " + inline_toml(item));
    return "{ " + join(entries) + " }";
}

Setting& item_of(Setting& table, const std::string& key, Setting::Kind kind) {
    const auto found = std::ranges::find(table.items, key, [](const Setting& item) { return fold(item.key); });
    return found != table.items.end() ? *found : table.items.emplace_back(Setting{.key = key, .kind = kind});
}

/// A line of a config, and what it is about.
struct ConfigLine {
    std::string text;
    std::string port; ///< Whose section it is in, folded.
    std::string key;  ///< The key of that port that it sets or is under.
    bool is_header = false;
    bool opens_port = false;

    [[nodiscard]] bool is_setting() const { return !trim(text).empty() && !trim(text).starts_with('#'); }
};

/// The keys that one line names, outermost first.
Names path_in(const std::string& line) {
    Names path;
    try {
        const Setting root = parse_settings(line);
        for (const Setting* at = &root; !at->items.empty(); at = at->items.data())
            path.push_back(fold(at->items[0].key));
    } catch (const Mistake&) {
        // It is part of a longer value.
    }
    return path;
}

std::vector<ConfigLine> lines_in(const std::string& config) {
    std::vector<ConfigLine> lines;
    Names section;
    for (const std::string& text : split(config, '\n')) {
        Names path = path_in(text);
        const bool is_header = !path.empty() && text.find('[') < text.find_first_of("=#");
        if (is_header)
            section = path;
        else
            path.insert(path.begin(), section.begin(), section.end());
        lines.push_back({text, section.size() > 1 ? section[1] : "", path.size() > 2 ? path[2] : "", is_header,
                         is_header && path.size() == 2});
    }
    return lines;
}

std::string text_of(const std::vector<ConfigLine>& lines) {
    std::string text;
    for (const ConfigLine& line : lines)
        text += line.text + "\n";
    return text;
}

UsageError has_no_section(const std::string& name) {
    return {"port \"" + name + "\" has no [port.NAME] section of its own to change",
            "Give it one with an editor, and then try again."};
}

/// An empty value only takes the key away.
std::string with_key(const std::string& config, const std::string& name, const std::string& key,
                     const std::string& value) {
    std::vector<ConfigLine> lines = lines_in(config);
    const auto header = std::ranges::find_if(
        lines, [&](const ConfigLine& line) { return line.opens_port && line.port == fold(name); });
    if (header == lines.end())
        throw has_no_section(name);
    auto last = header;
    for (auto line = header + 1; line != lines.end() && !trim(line->text).starts_with('['); ++line)
        last = line->is_setting() ? line : last;
    for (ConfigLine& line : lines)
        if (line.port == fold(name) && line.key == key && line.is_setting())
            line.text.insert(0, "# ");
    if (!value.empty())
        lines.insert(last + 1, {key + " = " + value});
    return text_of(lines);
}

/// A header such as `[port.old.pins] # note` with another name in place of `old`.
std::string header_with_name(const std::string& header, const std::string& name) {
    const std::size_t start = header.find_first_not_of(" \t", header.find('.') + 1);
    std::size_t end = header.find_first_of(" \t.]", start);
    if (const char quote = header[start]; quote == '"' || quote == '\'') {
        for (end = start + 1; header[end] != quote; ++end)
            end += quote == '"' && header[end] == '\\' ? 1U : 0U;
        ++end;
    }
    return header.substr(0, start) + toml_key(name) + header.substr(end);
}

/// One of a port's tables, such as `axes`. It is empty if the port has none.
Setting table_of(const std::string& config, const std::string& name, const std::string& key) {
    Setting root = parse_settings(config);
    return item_of(item_of(item_of(root, "port", {}), fold(name), {}), key, Setting::Kind::table);
}

std::string with_axis_options(const std::string& config, const Port& old, const Port& mended) {
    Setting axes = table_of(config, old.name, "axes");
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

/// Drops every setting that names one of these controls.
std::string without_controls(std::string config, const std::string& name, const Names& controls) {
    const auto names_one = [&](const Setting& item) {
        const Names parts = plain_words(item.key);
        return std::ranges::find_first_of(parts, controls) != parts.end();
    };
    for (const char* key : {"axes", "buttons", "keys", "polarity", "chords"})
        if (Setting table = table_of(config, name, key); std::erase_if(table.items, names_one) > 0)
            config = with_key(config, name, key, table.items.empty() ? "" : inline_toml(table));
    return config;
}

} // namespace

std::string without_port(const std::string& config, const std::string& name) {
    std::vector<ConfigLine> lines = lines_in(config);
    for (ConfigLine& line : lines)
        if (line.port == fold(name) && line.is_setting())
            line.text.insert(0, "# ");
    if (parse_config(text_of(lines), "").find(name) != nullptr)
        throw has_no_section(name);
    return text_of(lines);
}

std::string with_name(const std::string& config, const std::string& old_name, const std::string& new_name) {
    std::vector<ConfigLine> lines = lines_in(config);
    if (std::ranges::count(lines, fold(old_name), &ConfigLine::port) == 0)
        throw has_no_section(old_name);
    for (ConfigLine& line : lines)
        if (line.port == fold(old_name) && line.is_header)
            line.text = header_with_name(line.text, new_name);
    return text_of(lines);
}

std::string with_section(const std::string& config, const std::string& section, const std::string& before) {
    std::vector<ConfigLine> lines = lines_in(config);
    auto place = std::ranges::find(lines, fold(before), &ConfigLine::port);
    if (!before.empty() && place != lines.end()) {
        // The comments just above a section are its own.
        while (place != lines.begin() && trim((place - 1)->text).starts_with('#'))
            --place;
        lines.insert(place, {section});
        return text_of(lines);
    }
    if (trim(config).empty())
        return section;
    return config + (config.ends_with('\n') ? "" : "\n") + (config.ends_with("\n\n") ? "" : "\n") + section;
}

std::string with_model(const std::string& config, const std::string& name, const std::string& model) {
    return with_key(config, name, "model", "\"" + model + "\"");
}

std::string with_top_key(const std::string& config, const std::string& key, const std::string& value) {
    return key + " = " + value + "\n\n" + config;
}

std::string with_type(const std::string& config, const Port& old, const Port& changed) {
    return with_wiring(with_key(config, old.name, "type", toml_string(changed.stick->type)), old, changed);
}

std::string with_wiring(const std::string& config, const Port& old, const Port& mended) {
    std::string text = config;
    if (old.wires != mended.wires) {
        // A preset would bring back a signal that had been dropped. A board's must stay, because it reserves pins.
        std::string pins = pins_text(mended.wires);
        if (mended.board == nullptr)
            text = with_key(text, old.name, "wiring", "");
        else
            for (const Preset::Pin& pin : mended.board->pins)
                pins += mended.find(pin.signal) == nullptr ? std::string(",") + pin.signal + "=none" : "";
        text = with_key(text, old.name, "pins", pins_table(pins));
    }
    if (old.axes != mended.axes)
        text = with_axis_options(text, old, mended);
    Names gone;
    for (const Wire& wire : old.wires)
        if (mended.find(wire.signal->name) == nullptr)
            gone.emplace_back(wire.signal->name);
    return without_controls(text, old.name, gone);
}

} // namespace joybridge
