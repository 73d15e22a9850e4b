#include "config/toml/toml_text.hpp"

#include "config/toml/statements.hpp"

#include <algorithm>
#include <span>

namespace joybridge {

namespace {

using StatementPlace = Statements::iterator;

Strings normalized(Strings keys) {
    std::ranges::transform(keys, keys.begin(), normalize);
    return keys;
}

std::string dotted(std::span<const std::string> keys) { return join({keys.begin(), keys.end()}, "."); }

/// TOML tells letter cases apart, so each key that the config has already is spelled as it is there.
Strings spelled(const Statements& statements, const Strings& path) {
    const Strings keys = normalized(path);
    Strings spelling = path;
    std::ranges::transform(spelling, spelling.begin(), toml_key);
    const auto closest =
        std::ranges::max_element(statements, {}, [&](const Statement& one) { return one.shares(keys); });
    if (closest != statements.end())
        std::copy_n(closest->spelling.begin(), closest->shares(keys), spelling.begin());
    return spelling;
}

/// Whether a line such as "# hat = false" is a setting that has been switched off, and not a remark in words.
bool is_switched_off(std::string_view comment) {
    try {
        return !parse_settings(comment.substr(1)).items.empty();
    } catch (const ConfigError&) {
        return false;
    }
}

/// The comments just above a statement are its own.
StatementPlace with_comments_above(Statements& statements, StatementPlace place) {
    const auto is_in_words = [](std::string_view text) { return text.starts_with('#') && !is_switched_off(text); };
    while (place != statements.begin() && is_in_words(trim((place - 1)->text)))
        --place;
    return place;
}

bool is_outside_its_ports_section(const Statement& statement) {
    return statement.kind == Statement::Kind::setting && statement.is_under({"port"}) &&
           statement.section_depth < 2;
}

/// Adds the lines of a setting that stood outside its port's section to the new sections, which are by header.
void add_to_sections(const Statement& statement, const Setting& value, std::string comments,
                     std::vector<std::pair<std::string, std::string>>& sections) {
    // A key can be spelled in several ways, such as one and "one", and all of them must lead to one section.
    const Setting names = parse_settings(dotted(statement.spelling) + " = 0").items.at(0);
    const auto section = [&](const std::string& name) -> std::string& {
        const std::string header = "[" + toml_key(names.key) + "." + toml_key(name) + "]\n";
        const auto found = std::ranges::find(sections, header, &std::pair<std::string, std::string>::first);
        return (found != sections.end() ? *found : sections.emplace_back(header, "")).second;
    };
    if (statement.path.size() > 2) {
        section(names.items.at(0).key) += comments + dotted(std::span(statement.spelling).subspan(2)) + " = " +
                                          statement.text.substr(statement.value_begin) + "\n";
        return;
    }
    comments += statement.comments();
    for (const Setting& port : statement.path.size() == 1 ? value.items : std::vector{value}) {
        std::string& lines = section(statement.path.size() == 1 ? port.key : names.items.at(0).key);
        lines += std::exchange(comments, "");
        for (const Setting& item : port.items)
            lines += toml_key(item.key) + " = " + inline_toml(item) + "\n";
    }
}

/// The config's statements, after each port that was written with dotted keys or on one line has been given a
/// [port.NAME] section.
Statements statements_to_edit(const std::string& config) {
    Statements statements = statements_in(config);
    if (std::ranges::none_of(statements, is_outside_its_ports_section))
        return statements;
    Statements result;
    std::vector<std::pair<std::string, std::string>> sections;
    // A new header must not come in the middle of the keys of another table.
    const auto add_sections = [&] {
        for (const auto& [header, lines] : std::exchange(sections, {}))
            result.push_back({.text = (result.empty() ? "" : "\n") + header + std::string(trim(lines))});
    };
    for (const Statement& statement : statements) {
        if (statement.is_header())
            add_sections();
        if (!is_outside_its_ports_section(statement)) {
            result.push_back(statement);
            continue;
        }
        const auto comments = with_comments_above(result, result.end());
        add_to_sections(statement, setting_of(statement.text.substr(statement.value_begin)),
                        text_of({comments, result.end()}), sections);
        result.erase(comments, result.end());
    }
    add_sections();
    return statements_in(text_of(result));
}

void comment_out(Statements& statements, const Strings& keys) {
    for (Statement& statement : statements)
        if (statement.is_under(keys) && !statement.is_remark())
            statement.text = "# " + join(split(statement.text, '\n'), "\n# ");
}

/// The owner's comments stay.
void erase(Statements& statements, const Strings& keys) {
    std::erase_if(statements, [&](const Statement& one) {
        return one.is_under(keys) && !one.is_remark() && one.comments().empty();
    });
    for (Statement& statement : statements)
        if (statement.is_under(keys) && !statement.is_remark())
            statement = {.text = std::string(trim(statement.comments()))};
}

/// A table on one line, with another value somewhere inside it.
std::string inline_with(const Setting& table, std::span<const std::string> path, const std::string& value) {
    if (path.empty())
        return value;
    Strings entries;
    const auto add = [&](const std::string& key, const std::string& text) {
        if (!text.empty())
            entries.push_back(toml_key(key) + " = " + text);
    };
    const Setting* inner = table.kind == Setting::Kind::table ? table.find(normalize(path[0])) : nullptr;
    for (const Setting& item : table.items)
        add(item.key, &item == inner ? inline_with(item, path.subspan(1), value) : inline_toml(item));
    if (inner == nullptr && !value.empty())
        add(path[0], inline_with({}, path.subspan(1), value));
    return entries.empty() ? "{}" : "{ " + join(entries) + " }";
}

/// The setting whose value is a table on one line that holds these keys, if there is one.
StatementPlace inline_table_of(Statements& statements, const Strings& keys) {
    return std::ranges::find_if(statements, [&](const Statement& one) {
        return one.kind == Statement::Kind::setting && one.leads_to(keys);
    });
}

/// Adds a setting that is not there yet, after the last one of its section.
void insert(Statements& statements, const Strings& path, const std::string& value) {
    const Strings keys = normalized(path);
    const Strings spelling = spelled(statements, path);
    const auto line_from = [&](std::size_t depth) {
        return dotted(std::span(spelling).subspan(depth)) + " = " + value;
    };
    // A statement in whose section the setting can stand is better than one in a deeper section.
    const auto closest = std::ranges::max_element(statements, {}, [&](const Statement& one) {
        return std::pair(one.shares(keys), one.section_depth <= one.shares(keys));
    });
    const std::size_t depth = closest->section_depth;
    if (const std::size_t shared = closest->shares(keys); depth > shared) {
        // Only the header of a deeper table names this one.
        statements.insert(with_comments_above(statements, closest),
                          {.text = "[" + dotted(std::span(spelling).first(shared)) + "]\n" + line_from(shared)});
        return;
    }
    auto last = closest;
    for (auto next = closest + 1; next != statements.end() && !next->is_header(); ++next)
        last = next->is_remark() ? last : next;
    statements.insert(last + 1, {.text = line_from(depth)});
}

/// A table that is spread over several lines is changed key by key, so that those lines keep their comments.
std::string with_each_key(std::string config, const Strings& path, const Setting& table) {
    const auto at = [&](const Setting& item) {
        Strings longer = path;
        longer.push_back(item.key);
        return longer;
    };
    const Setting old = setting_at(config, path);
    for (const Setting& item : table.items)
        if (const Setting* before = old.find(normalize(item.key));
            before == nullptr || inline_toml(*before) != inline_toml(item))
            config = with_setting(config, at(item), inline_toml(item));
    for (const Setting& item : old.items)
        if (table.find(normalize(item.key)) == nullptr)
            config = with_setting(config, at(item), "");
    return config;
}

std::string last_port_in(const std::string& config) {
    const Setting ports = setting_at(config, {"port"});
    return ports.items.empty() ? "" : ports.items.back().key;
}

/// Gives a header of a port another first or second key.
void respell(Statement& header, std::size_t place, const std::string& key) {
    const std::size_t start =
        place == 0 ? header.value_begin
                   : header.text.find('.', header.text.find(header.spelling[0]) + header.spelling[0].size());
    header.text.replace(header.text.find(header.spelling[place], start), header.spelling[place].size(), key);
}

} // namespace

std::string with_setting(const std::string& config, const Strings& path, const std::string& value) {
    Statements statements = statements_to_edit(config);
    const Strings keys = normalized(path);
    const auto present = std::ranges::find_if(statements, [&](const Statement& one) { return one.is_under(keys); });
    if (const auto table = inline_table_of(statements, keys); table != statements.end()) {
        table->set_value(
            inline_with(setting_at(config, table->path), std::span(path).subspan(table->path.size()), value));
    } else if (value.empty()) {
        erase(statements, keys);
    } else if (present == statements.end()) {
        insert(statements, path, value);
    } else if (present->path == keys && !present->is_header()) {
        present->set_value(value);
    } else if (const Setting wanted = setting_of(value); !wanted.items.empty()) {
        return with_each_key(config, path, wanted);
    } else {
        erase(statements, keys);
        statements = statements_in(text_of(statements));
        insert(statements, path, value);
    }
    return text_of(statements);
}

std::string with_changes(std::string config, const Strings& path, const Changes& changes) {
    for (const auto& [key, value] : changes) {
        Strings whole = path;
        std::ranges::copy(split(key, '.'), std::back_inserter(whole));
        config = with_setting(config, whole, value);
    }
    return config;
}

std::string with_setting_switched_off(const std::string& config, const Strings& path) {
    Statements statements = statements_to_edit(config);
    const Strings keys = normalized(path);
    const auto table = inline_table_of(statements, keys);
    if (table == statements.end()) {
        comment_out(statements, keys);
        return text_of(statements);
    }
    const Strings spelling = spelled(statements, path);
    statements.insert(table, {.text = "# " + dotted(std::span(spelling).subspan(table->section_depth)) + " = " +
                                      inline_toml(setting_at(config, path))});
    return with_setting(text_of(statements), path, "");
}

std::string without_port(const std::string& config, const std::string& name) {
    return with_setting_switched_off(config, {"port", name});
}

std::string with_name(const std::string& config, const std::string& old_name, const std::string& new_name) {
    Statements statements = statements_to_edit(config);
    for (Statement& statement : statements)
        if (statement.is_header() && statement.is_under({"port", normalize(old_name)}))
            respell(statement, 1, toml_key(new_name));
    return text_of(statements);
}

std::string with_section(const std::string& config, const std::string& section, const std::string& before) {
    if (trim(config).empty())
        return section;
    Statements statements = statements_to_edit(config);
    const auto next = std::ranges::find_if(statements, [&](const Statement& one) {
        return one.is_header() && one.is_under({"port", normalize(before)});
    });
    // [Port.a] and [port.b] are in two tables, and the ports of each table stay together.
    const Strings neighbour =
        spelled(statements, {"port", next != statements.end() ? before : last_port_in(config)});
    Statements added = statements_in(section);
    for (Statement& statement : added)
        if (statement.is_header())
            respell(statement, 0, neighbour[0]);
    if (next != statements.end()) {
        statements.insert(with_comments_above(statements, next), {.text = text_of(added)});
        return text_of(statements);
    }
    const std::string text = text_of(statements);
    return text + (text.ends_with("\n\n") ? "" : "\n") + text_of(added);
}

std::string with_profile(const std::string& config, const std::string& name, const std::string& profile) {
    Statements statements = statements_to_edit(config);
    const Strings path{"port", name, "profile", profile};
    // No section can add to a table that is written on one line.
    if (inline_table_of(statements, normalized(path)) != statements.end())
        return with_setting(config, path, "{}");
    const auto last = std::find_if(statements.rbegin(), statements.rend(), [&](const Statement& one) {
        return !one.is_remark() && one.is_under({"port", normalize(name)});
    });
    statements.insert(last.base(), {.text = "\n[" + dotted(spelled(statements, path)) + "]"});
    return text_of(statements);
}

std::string with_ports_in_order(const std::string& config, const Strings& names) {
    Statements statements = statements_to_edit(config);
    // The ports of [Port.a] and [port.b] can be mixed only if both are spelled alike.
    const std::string spelling = spelled(statements, {"port"})[0];
    for (Statement& statement : statements)
        if (statement.is_header() && statement.path.size() > 1)
            respell(statement, 0, spelling);
    // From the last section to the first. The blank lines between two ports stay where they are.
    std::vector<std::pair<std::ptrdiff_t, std::string>> sections;
    Strings gaps;
    auto end = statements.end();
    for (auto place = statements.end(); place != statements.begin();) {
        if (!(--place)->is_header() || place->path.size() < 2)
            continue;
        // A port's next section, such as a profile, stays joined to the one above it.
        if (const auto start = with_comments_above(statements, place); start != statements.begin() &&
                                                                       (start - 1)->section_depth >= 2 &&
                                                                       (start - 1)->path[1] == place->path[1])
            continue;
        auto gap = end;
        while (trim((gap - 1)->text).empty())
            --gap;
        gaps.push_back(text_of({gap, end}));
        end = with_comments_above(statements, place);
        sections.emplace_back(std::ranges::find(names, place->path[1], normalize) - names.begin(),
                              text_of({end, gap}));
    }
    std::ranges::reverse(sections);
    std::ranges::stable_sort(sections, {}, [](const auto& section) { return section.first; });

    std::string text = text_of({statements.begin(), end});
    for (std::size_t index = 0; index < sections.size(); ++index)
        text += sections[index].second + gaps[gaps.size() - 1 - index];
    return text;
}

std::string with_top_key(const std::string& config, const std::string& key, const std::string& value) {
    return key + " = " + value + "\n\n" + config;
}

Setting setting_at(const std::string& config, const Strings& path) {
    return setting_at(parse_settings(config), path);
}

Setting setting_at(const Setting& root, const Strings& path) {
    const Setting* at = &root;
    for (const std::string& key : path)
        at = at != nullptr && at->kind == Setting::Kind::table ? at->find(normalize(key)) : nullptr;
    return at != nullptr ? *at : Setting{.key = path.back(), .kind = Setting::Kind::table};
}

} // namespace joybridge
