#include "config/toml/toml_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace joybridge {

std::string toml_string(std::string_view text) {
    std::string result = "\"";
    for (const char c : text)
        if (c == '"' || c == '\\')
            result += {'\\', c};
        else if (static_cast<unsigned char>(c) < 0x20 || c == 0x7F)
            result += fmt::format("\\u{:04X}", static_cast<int>(c));
        else
            result += c;
    return result + "\"";
}

std::string toml_key(std::string_view text) {
    const bool bare = !text.empty() &&
                      text.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-") ==
                          std::string_view::npos;
    return bare ? std::string(text) : toml_string(text);
}

Setting setting_of(const std::string& value) { return parse_settings("value = " + value).items.at(0); }

std::string inline_toml(const Setting& setting) {
    if (setting.kind == Setting::Kind::list) {
        Strings values;
        std::ranges::transform(setting.items, std::back_inserter(values), inline_toml);
        return "[" + join(values) + "]";
    }
    if (setting.kind != Setting::Kind::table)
        return setting.kind == Setting::Kind::text ? toml_string(setting.value) : setting.value;
    Strings entries;
    for (const Setting& item : setting.items)
        entries.push_back(toml_key(item.key) + " = " + inline_toml(item));
    return entries.empty() ? "{}" : "{ " + join(entries) + " }";
}

std::string typed_value(std::string_view typed) {
    const std::string text(trim(typed));
    // TOML has no number that starts with its point, as .5 does.
    const bool is_a_fraction = text.starts_with('.') && to_integer(text.substr(1));
    const bool may_be_toml = is_a_fraction || text.find_first_not_of("0123456789.") == std::string::npos ||
                             normalize(text) == "true" || normalize(text) == "false" ||
                             text.find_first_of("[{\"'") == 0;
    if (text.empty() || !may_be_toml)
        return text.empty() ? "" : toml_string(text);
    try {
        const Setting parsed = parse_settings((is_a_fraction ? "value = 0" : "value = ") + text);
        return parsed.items.size() == 1 ? inline_toml(parsed.items[0]) : toml_string(text);
    } catch (const ConfigError&) {
        return toml_string(text);
    }
}

std::string table_of_pairs(const std::string& pairs, const std::string& remedy) {
    Strings entries;
    std::set<std::string> named;
    for (const std::string& pair : split(pairs, ',')) {
        const Strings sides = split(pair, '=');
        if (sides.size() != 2)
            throw UsageError("\"" + pair + "\" is not a name, an equals sign and a value", remedy);
        if (!named.insert(normalize(sides[0])).second)
            throw UsageError("\"" + std::string(trim(sides[0])) + "\" is named twice", "Name it only once.");
        const auto number = to_integer(trim(sides[1]));
        entries.push_back(toml_key(trim(sides[0])) + " = " +
                          (number ? std::to_string(*number) : toml_string(trim(sides[1]))));
    }
    return "{ " + join(entries) + " }";
}

} // namespace joybridge
