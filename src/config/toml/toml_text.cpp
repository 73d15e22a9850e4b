#include "config/toml/toml_text.hpp"

#include "config/toml/config_error.hpp"
#include "config/toml/toml_values.hpp"

#include <algorithm>
#include <span>

namespace joybridge {
namespace {

/// A line of a config, and what it is about.
struct ConfigLine {
    std::string text;
    Strings path; ///< Normalized. For a comment, it is that of the section.
    std::size_t section_depth = 0;
    bool is_header = false;

    [[nodiscard]] bool is_setting() const { return !trim(text).empty() && !trim(text).starts_with('#'); }
    [[nodiscard]] bool is_under(const Strings& keys) const {
        return keys.size() <= path.size() && std::equal(keys.begin(), keys.end(), path.begin());
    }
    [[nodiscard]] bool leads_to(const Strings& keys) const {
        return path.size() < keys.size() && std::equal(path.begin(), path.end(), keys.begin());
    }
};

Strings normalized(Strings keys) {
    std::ranges::transform(keys, keys.begin(), normalize);
    return keys;
}

/// The keys that a header names, or that stand before the `=`. None if the line is part of a longer value.
Strings keys_in(const std::string& line) {
    for (std::size_t end = 0; end != std::string::npos;) {
        end = line.find('=', end + 1);
        try {
            const Setting root = parse_settings(end == std::string::npos ? line : line.substr(0, end) + "= 0");
            Strings keys;
            for (const Setting* at = &root; !at->items.empty(); at = at->items.data())
                keys.push_back(normalize(at->items[0].key));
            return keys;
        } catch (const ConfigError&) {
            // That `=` was inside quotes.
        }
    }
    return {};
}

std::vector<ConfigLine> lines_in(const std::string& config) {
    std::vector<ConfigLine> lines;
    Strings section;
    for (const std::string& text : split(config, '\n')) {
        const Strings keys = keys_in(text);
        const bool is_header = !keys.empty() && text.find('[') < text.find_first_of("=#");
        section = is_header ? keys : section;
        ConfigLine line{text, section, section.size(), is_header};
        if (keys.empty() && line.is_setting() && !lines.empty())
            line.path = lines.back().path;
        else if (!is_header)
            line.path.insert(line.path.end(), keys.begin(), keys.end());
        lines.push_back(std::move(line));
    }
    return lines;
}

std::string text_of(const std::vector<ConfigLine>& lines) {
    std::string text;
    for (const ConfigLine& line : lines)
        text += line.text + "\n";
    return text;
}

/// The config's lines, if all that belong to this port are under headers that name it.
std::vector<ConfigLine> lines_to_edit(const std::string& config, const std::string& name) {
    std::vector<ConfigLine> lines = lines_in(config);
    const Strings port{"port", normalize(name)};
    const auto is_its_own = [&](const ConfigLine& line) { return line.is_under(port); };
    const auto is_astray = [&](const ConfigLine& line) { return is_its_own(line) && line.section_depth < 2; };
    if (std::ranges::none_of(lines, is_its_own) || std::ranges::any_of(lines, is_astray))
        throw UsageError(
            "port \"" + name + "\" has no [port.NAME] section of its own to change",
            "It is written with dotted keys or on one line. Give it a section with an editor, and then try again.");
    return lines;
}

void comment_out(std::vector<ConfigLine>& lines, const Strings& path) {
    for (ConfigLine& line : lines)
        if (line.is_under(path) && line.is_setting())
            line.text.insert(0, "# ");
}

using Place = std::vector<ConfigLine>::iterator;

/// The comments just above a section's header are its own, unless they are settings that have been switched off.
Place start_of_section(std::vector<ConfigLine>& lines, Place header) {
    const auto is_a_remark = [](std::string_view text) {
        return text.starts_with('#') && keys_in(std::string(text.substr(1))).empty();
    };
    while (header != lines.begin() && is_a_remark(trim((header - 1)->text)))
        --header;
    return header;
}

/// A table on one line, with another value somewhere inside it.
std::string inline_with(const Setting& table, std::span<const std::string> path, const std::string& value) {
    if (path.empty())
        return value;
    Strings entries;
    Setting inner{.kind = Setting::Kind::table};
    for (const Setting& item : table.items)
        if (normalize(item.key) == normalize(path[0]))
            inner = item;
        else
            entries.push_back(toml_key(item.key) + " = " + inline_toml(item));
    if (const std::string changed = inline_with(inner, path.subspan(1), value); !changed.empty())
        entries.push_back(toml_key(path[0]) + " = " + changed);
    return "{ " + join(entries) + " }";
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

} // namespace

std::string with_setting(const std::string& config, const Strings& path, const std::string& value) {
    std::vector<ConfigLine> lines = lines_to_edit(config, path.at(1));
    const Strings keys = normalized(path);
    auto header = lines.end();
    for (auto line = lines.begin(); line != lines.end(); ++line) {
        if (line->is_header && line->leads_to(keys) &&
            (header == lines.end() || line->path.size() > header->path.size()))
            header = line;
        if (!line->is_header && line->is_setting() && line->leads_to(keys) && line->path.size() > 2)
            return with_setting(
                config, line->path,
                inline_with(setting_at(config, line->path), std::span(path).subspan(line->path.size()), value));
    }
    auto last = header;
    for (auto line = header; line != lines.end() && (line == header || !line->is_header); ++line)
        last = line->is_setting() ? line : last;
    comment_out(lines, keys);
    if (!value.empty()) {
        Strings rest(path.begin() + std::ssize(header->path), path.end());
        std::ranges::transform(rest, rest.begin(), toml_key);
        lines.insert(last + 1, {join(rest, ".") + " = " + value});
    }
    return text_of(lines);
}

std::string without_port(const std::string& config, const std::string& name) {
    std::vector<ConfigLine> lines = lines_to_edit(config, name);
    comment_out(lines, {"port", normalize(name)});
    return text_of(lines);
}

std::string with_name(const std::string& config, const std::string& old_name, const std::string& new_name) {
    std::vector<ConfigLine> lines = lines_to_edit(config, old_name);
    for (ConfigLine& line : lines)
        if (line.is_header && line.is_under({"port", normalize(old_name)}))
            line.text = header_with_name(line.text, new_name);
    return text_of(lines);
}

std::string with_section(const std::string& config, const std::string& section, const std::string& before) {
    std::vector<ConfigLine> lines = lines_in(config);
    auto place = std::ranges::find_if(lines, [&](const ConfigLine& line) {
        return line.is_header && line.is_under({"port", normalize(before)});
    });
    if (!before.empty() && place != lines.end()) {
        lines.insert(start_of_section(lines, place), {section});
        return text_of(lines);
    }
    if (trim(config).empty())
        return section;
    return config + (config.ends_with('\n') ? "" : "\n") + (config.ends_with("\n\n") ? "" : "\n") + section;
}

std::string with_profile(const std::string& config, const std::string& name, const std::string& profile) {
    std::vector<ConfigLine> lines = lines_to_edit(config, name);
    // No section can add to a table that is written on one line.
    if (std::ranges::any_of(lines, [&](const ConfigLine& line) {
            return !line.is_header && line.section_depth == 2 &&
                   line.path == Strings{"port", normalize(name), "profile"};
        }))
        return with_setting(config, {"port", name, "profile", profile}, "{}");
    const auto last = std::find_if(lines.rbegin(), lines.rend(), [&](const ConfigLine& line) {
        return line.is_setting() && line.is_under({"port", normalize(name)});
    });
    // TOML tells letter cases apart, so the port is spelled as it is in the config.
    lines.insert(last.base(), {"\n[port." + toml_key(name) + ".profile." + toml_key(profile) + "]"});
    return text_of(lines);
}

std::string with_ports_in_order(const std::string& config, const Strings& names) {
    for (const std::string& name : names)
        lines_to_edit(config, name);
    std::vector<ConfigLine> lines = lines_in(config);

    // From the last section to the first. The blank lines between two ports stay where they are.
    std::vector<std::pair<std::ptrdiff_t, std::string>> sections;
    Strings gaps;
    auto end = lines.end();
    for (auto line = lines.end(); line != lines.begin();) {
        if (!(--line)->is_header || line->path.size() < 2)
            continue;
        // A port's next section, such as a profile, stays joined to the one above it.
        if (const auto start = start_of_section(lines, line);
            start != lines.begin() && (start - 1)->section_depth >= 2 && (start - 1)->path[1] == line->path[1])
            continue;
        auto gap = end;
        while (trim((gap - 1)->text).empty())
            --gap;
        gaps.push_back(text_of({gap, end}));
        end = start_of_section(lines, line);
        sections.emplace_back(std::ranges::find(names, line->path[1], normalize) - names.begin(),
                              text_of({end, gap}));
    }
    std::ranges::reverse(sections);
    std::ranges::stable_sort(sections, {}, [](const auto& section) { return section.first; });

    std::string text = text_of({lines.begin(), end});
    for (std::size_t place = 0; place < sections.size(); ++place)
        text += sections[place].second + gaps[gaps.size() - 1 - place];
    return text;
}

std::string with_top_key(const std::string& config, const std::string& key, const std::string& value) {
    return key + " = " + value + "\n\n" + config;
}

Setting setting_at(const std::string& config, const Strings& path) {
    const Setting root = parse_settings(config);
    const Setting* at = &root;
    for (const std::string& key : path)
        at = at != nullptr && at->kind == Setting::Kind::table ? at->find(normalize(key)) : nullptr;
    return at != nullptr ? *at : Setting{.key = path.back(), .kind = Setting::Kind::table};
}

std::string inline_toml(const Setting& setting) {
    if (setting.kind != Setting::Kind::table)
        return setting.kind == Setting::Kind::text ? toml_string(setting.value) : setting.value;
    Strings entries;
    for (const Setting& item : setting.items)
        entries.push_back(toml_key(item.key) + " = " + inline_toml(item));
    return "{ " + join(entries) + " }";
}

} // namespace joybridge
