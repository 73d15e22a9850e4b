#include "config/toml/statements.hpp"

#include "config/toml/setting.hpp"
#include "config/toml/source_text.hpp"

#include <algorithm>

namespace joybridge {

namespace {

/// The first byte of that character. A byte that is not UTF-8 counts as a character.
std::size_t offset_of(TextRegion::Place place, std::string_view text) {
    std::size_t offset = 0;
    for (std::size_t line = 1; line < place.line; ++line)
        offset = text.find('\n', offset) + 1;
    for (std::size_t character = 1; character < place.character && offset < text.size(); ++character)
        offset += std::max<std::size_t>(utf8_length(text.substr(offset)), 1);
    return offset;
}

/// The comments of this TOML, each with a newline.
std::string comments_in(const std::string& toml) {
    const Strings code = split(tidy_toml(toml) + "\n", '\n');
    const Strings lines = split(toml, '\n');
    std::string comments;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        const auto characters = std::ranges::count_if(code.at(line), [](char c) { return (c & 0xC0) != 0x80; });
        const std::size_t start = offset_of({1, static_cast<std::size_t>(characters) + 1}, lines[line]);
        comments += start < lines[line].size() ? lines[line].substr(start) + "\n" : "";
    }
    return comments;
}

/// Notes the last line of each value, by its first line.
void note_last_lines(const Setting& table, std::map<std::size_t, std::size_t>& last_lines) {
    for (const Setting& item : table.items)
        if (item.value_region)
            last_lines[item.value_region->begin.line] = item.value_region->end.line;
        else
            note_last_lines(item, last_lines);
}

/// `section` is the header that this statement stands under.
Statement read_statement(const std::string& text, const Statement& section) {
    const Setting alone = parse_settings(text);
    std::vector<const Setting*> keys;
    for (const Setting* at = &alone; !at->value_region && !at->items.empty(); at = keys.back())
        keys.push_back(at->items.data());

    Statement statement{Statement::Kind::remark, text, section.path, section.spelling, section.path.size()};
    if (keys.empty())
        return statement;
    const std::optional<TextRegion> value = keys.back()->value_region;
    if (value)
        statement.kind = Statement::Kind::setting;
    else
        statement = {Statement::Kind::header, text, {}, {}, keys.size()};
    statement.value_begin = offset_of(value.value_or(keys.front()->key_region).begin, text);
    statement.value_end = offset_of(value.value_or(keys.back()->key_region).end, text);
    for (const Setting* key : keys) {
        const std::size_t begin = offset_of(key->key_region.begin, text);
        statement.spelling.push_back(text.substr(begin, offset_of(key->key_region.end, text) - begin));
        statement.path.push_back(normalize(key->key));
    }
    return statement;
}

} // namespace

std::size_t Statement::shares(const Strings& keys) const {
    return static_cast<std::size_t>(std::ranges::mismatch(path, keys).in1 - path.begin());
}

std::string Statement::comments() const { return comments_in(text); }

void Statement::set_value(const std::string& value) {
    const std::string inner = comments_in(text.substr(0, value_end));
    text = inner + text.substr(0, value_begin) + value + text.substr(value_end);
    value_begin += inner.size();
    value_end = value_begin + value.size();
}

Statements statements_in(const std::string& config) {
    std::map<std::size_t, std::size_t> last_lines;
    note_last_lines(parse_settings(config), last_lines);
    Statements statements;
    Statement section;
    std::size_t line = 1;
    for (std::string_view rest = config; !rest.empty(); ++line) {
        std::size_t length = rest.find('\n');
        for (const std::size_t last = last_lines[line]; line < last; ++line)
            length = rest.find('\n', length + 1);
        if (statements.emplace_back(read_statement(std::string(rest.substr(0, length)), section)).is_header())
            section = statements.back();
        rest.remove_prefix(std::min(length, rest.size() - 1) + 1);
    }
    return statements;
}

std::string text_of(const Statements& statements) {
    std::string text;
    for (const Statement& statement : statements)
        text += statement.text + "\n";
    return text;
}

} // namespace joybridge
