#include "config/toml/statements.hpp"

#include "config/toml/setting.hpp"

#include <algorithm>

namespace joybridge {

namespace {

/// Where a string that starts at `at` ends.
std::size_t end_of_string(std::string_view text, std::size_t at) {
    const char quote = text[at];
    const std::string fence(text.substr(at).starts_with(std::string(3, quote)) ? 3 : 1, quote);
    for (at += fence.size(); at < text.size() && !text.substr(at).starts_with(fence);)
        at += quote == '"' && text[at] == '\\' ? 2U : 1U;
    return std::min(at + fence.size(), text.size());
}

/// The first of these characters from `at` on that is not in a string. The end of the text if there is none.
std::size_t find_unquoted(std::string_view text, std::string_view wanted, std::size_t at) {
    while (at < text.size() && wanted.find(text[at]) == std::string_view::npos)
        at = text[at] == '"' || text[at] == '\'' ? end_of_string(text, at) : at + 1;
    return at;
}

/// toml++ works out what a key in quotes stands for.
void add_keys(std::string_view dotted, Statement& statement) {
    for (std::size_t at = 0; at < dotted.size();) {
        const std::size_t dot = find_unquoted(dotted, ".", at);
        const std::string key(trim(dotted.substr(at, dot - at)));
        statement.spelling.push_back(key);
        statement.path.push_back(normalize(parse_settings(key + " = 0").items.at(0).key));
        at = dot + 1;
    }
}

/// `section` is the header that this statement stands under.
Statement read_statement(std::string_view rest, const Statement& section) {
    const std::size_t code_end = find_unquoted(rest, "#\n", 0);
    Statement statement{.text = std::string(rest.substr(0, rest.find('\n', code_end))),
                        .path = section.path,
                        .spelling = section.spelling,
                        .section_depth = section.path.size()};
    const std::string_view code = rest.substr(0, code_end);
    const std::size_t mark = find_unquoted(code, "[=", 0);
    if (mark == code.size())
        return statement;
    if (code[mark] == '[') {
        statement = {Statement::Kind::header, statement.text, {}, {}, 0, mark + 1, find_unquoted(code, "]", mark)};
        add_keys(code.substr(statement.value_begin, statement.value_end - statement.value_begin), statement);
        statement.section_depth = statement.path.size();
    } else {
        statement.kind = Statement::Kind::setting;
        statement.value_begin = std::min(code.find_first_not_of(" \t", mark + 1), code.size());
        statement.value_end = code.find_last_not_of(" \t") + 1;
        add_keys(trim(code.substr(0, mark)), statement);
    }
    return statement;
}

} // namespace

std::size_t Statement::shares(const Strings& keys) const {
    return static_cast<std::size_t>(std::ranges::mismatch(path, keys).in1 - path.begin());
}

std::string Statement::comment() const { return text.substr(std::min(text.find('#', value_end), text.size())); }

void Statement::set_value(const std::string& value) {
    text.replace(value_begin, value_end - value_begin, value);
    value_end = value_begin + value.size();
}

Statements statements_in(const std::string& config) {
    Statements statements;
    Statement section;
    for (std::size_t at = 0; at < config.size(); at += statements.back().text.size() + 1)
        if (statements.emplace_back(read_statement(std::string_view(config).substr(at), section)).is_header())
            section = statements.back();
    return statements;
}

std::string text_of(const Statements& statements) {
    std::string text;
    for (const Statement& statement : statements)
        text += statement.text + "\n";
    return text;
}

} // namespace joybridge
