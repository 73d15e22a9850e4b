#include "config/toml/setting.hpp"

#include "config/toml/source_text.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <set>

namespace joybridge {
namespace {

Setting to_setting(std::string_view key, int line, const toml::node& node);

TextRegion region_of(const toml::source_region& source) {
    return {{source.begin.line, source.begin.column}, {source.end.line, source.end.column}};
}

void add_items(Setting& setting, const toml::table& table) {
    std::vector<std::pair<const toml::key*, const toml::node*>> entries;
    for (const auto& [key, node] : table)
        entries.emplace_back(&key, &node);
    std::ranges::sort(
        entries, [](const auto& a, const auto& b) { return a.first->source().begin < b.first->source().begin; });

    std::map<std::string, std::size_t> seen;
    for (const auto& [key, node] : entries) {
        Setting item = to_setting(key->str(), static_cast<int>(key->source().begin.line), *node);
        item.key_region = region_of(key->source());
        if (!node->is_table() || node->as_table()->is_inline())
            item.value_region = region_of(node->source());
        const auto [earlier, is_new] = seen.emplace(normalize(item.key), setting.items.size());
        if (is_new) {
            setting.items.push_back(std::move(item));
            continue;
        }
        // [Port.a] and [port.b] are two TOML tables, but one to the user.
        Setting& first = setting.items[earlier->second];
        if (normalize(item.key) != "port" || item.kind != Setting::Kind::table || first.kind != item.kind)
            item.refuse(fmt::format("\"{}\" is already set on line {}", item.key, first.line),
                        item.kind == Setting::Kind::table
                            ? "Spell both in the same letter case, or remove one of the two."
                            : "Remove one of the two.");
        first.items.insert(first.items.end(), item.items.begin(), item.items.end());
    }
}

Setting to_setting(std::string_view key, int line, const toml::node& node) {
    using Kind = Setting::Kind;
    const auto make = [&](Kind kind, std::string_view value) {
        return Setting{std::string(trim(key)), line, kind, std::string(value)};
    };
    if (const auto* text = node.as_string())
        return make(Kind::text, trim(text->get()));
    if (const auto* integer = node.as_integer())
        return make(Kind::number, std::to_string(integer->get()));
    if (const auto* real = node.as_floating_point())
        return make(Kind::number, fmt::format("{}", real->get()));
    if (const auto* flag = node.as_boolean())
        return make(Kind::flag, flag->get() ? "true" : "false");
    Setting setting = make(node.is_table() ? Kind::table : node.is_array() ? Kind::list : Kind::other, "");
    if (const auto* list = node.as_array())
        for (const toml::node& item : *list)
            setting.items.push_back(to_setting(key, line, item));
    if (const auto* table = node.as_table())
        add_items(setting, *table);
    return setting;
}

std::optional<double> number_between(const std::string& text, double least, double most) {
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    const bool fits = error == std::errc{} && end == text.data() + text.size() && number >= least && number <= most;
    return fits ? std::optional(number) : std::nullopt;
}

/// The first value on the line that is a word with no quotes, or an empty string.
std::string bare_word_in(std::string_view line) {
    for (auto equals = line.find('='); equals != std::string_view::npos; equals = line.find('=', equals + 1)) {
        const std::string_view rest = line.substr(equals + 1, 200);
        const std::string word(trim(rest.substr(0, rest.find_first_of(",}"))));
        const bool starts_as_text =
            !word.empty() && (std::isalpha(static_cast<unsigned char>(word[0])) != 0 || word.ends_with("button") ||
                              (word.starts_with("0x") && word.find(':') != std::string::npos));
        if (starts_as_text && word != "true" && word != "false" && word.find('"') == std::string::npos)
            return word.substr(0, 64);
    }
    return "";
}

ConfigError explain(const toml::parse_error& error, std::string_view text) {
    const std::size_t number = std::max<std::size_t>(error.source().begin.line, 1);
    const Strings lines = split(text, '\n');
    const std::string word = bare_word_in(number <= lines.size() ? lines[number - 1] : "");
    if (!word.empty())
        return {static_cast<int>(number), word + " is a bare word, but text needs quotes",
                "Write \"" + word + "\"."};
    return {
        static_cast<int>(number), "this is not TOML: " + printable(error.description()),
        "Write [port.NAME] or key = value, each key once, with text in straight quotes and { ... } on one line."};
}

} // namespace

void Setting::refuse(const std::string& cause, const std::string& remedy) const {
    throw ConfigError(line, cause, remedy);
}

const std::vector<Setting>& Setting::table() const {
    if (kind != Kind::table)
        refuse(fmt::format("\"{}\" must be a table", key),
               normalize(key) == "port" ? "Start each port with [port.NAME]."
                                        : fmt::format("Write {} = {{ name = value, ... }}.", key));
    return items;
}

const Setting* Setting::find(std::string_view name) const {
    for (const Setting& item : table())
        if (normalize(item.key) == name)
            return &item;
    return nullptr;
}

void Setting::allow_only(const Strings& keys) const {
    for (const Setting& item : table()) {
        const std::string name = normalize(item.key);
        if (std::ranges::count(keys, name) != 0)
            continue;
        std::string remedy = suggest(name, keys);
        if (name == "chip" || name == "i2c_bus")
            remedy = "Move it to the top of the file, above the first [port.NAME].";
        else if (name == "profile")
            remedy = "Start a profile with the name of its port, as in [port.player1.profile.maze].";
        else if (name == "games")
            remedy = "Put it into the profile that those games are to use, under [port.NAME.profile.PROFILE].";
        else if (name == "invert")
            remedy = "Name the axis: axes.y = { invert = true }.";
        else if (name == "type" || name == "pins")
            remedy = "Put it under a [port.NAME] line.";
        item.refuse(fmt::format("unknown key \"{}\"", item.key), remedy);
    }
}

std::string Setting::text() const {
    if (kind != Kind::text && kind != Kind::number)
        refuse(fmt::format("\"{}\" must be text", key), fmt::format("Write {} = \"...\".", key));
    return value;
}

std::string Setting::choice(std::string_view what, const Strings& choices) const {
    std::string chosen = normalize(text());
    if (std::ranges::count(choices, chosen) == 0)
        refuse(fmt::format("unknown {} \"{}\"", what, value), suggest(chosen, choices));
    return chosen;
}

bool Setting::flag() const {
    if (normalize(value) != "true" && normalize(value) != "false")
        refuse(fmt::format("\"{}\" must be true or false", key),
               fmt::format("Write {0} = true or {0} = false.", key));
    return normalize(value) == "true";
}

double Setting::number(double least, double most) const {
    const std::optional<double> result = number_between(value, least, most);
    if (!result)
        refuse(fmt::format("\"{}\" must be a number from {} to {}", key, least, most),
               "Write a plain number in that range, with no unit, and a point for any fraction.");
    return *result;
}

int Setting::whole_number(int least, int most) const {
    const std::optional<double> result = number_between(value, least, most);
    if (!result || *result != std::floor(*result))
        refuse(fmt::format("\"{}\" must be a whole number from {} to {}", key, least, most),
               "Write a plain number in that range, with no unit.");
    return static_cast<int>(*result);
}

Setting parse_settings(std::string_view text) {
    const std::string tidy = tidy_toml(text);
    try {
        return to_setting("", 1, toml::parse(tidy));
    } catch (const toml::parse_error& error) {
        throw explain(error, tidy);
    }
}

} // namespace joybridge
