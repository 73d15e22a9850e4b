#include "config/toml/source_text.hpp"

#include "base/files.hpp"
#include "base/system.hpp"
#include "base/text.hpp"
#include "base/wide_text.hpp"
#include "config/toml/config_error.hpp"

#include <algorithm>
#include <array>
#include <cctype>

namespace joybridge {
namespace {

constexpr const char* save_as_utf8 = "Save the file as plain UTF-8 text.";

std::string to_bytewise(std::string_view bytes) {
    const std::optional<std::string> text = is_wide(bytes) ? wide_to_utf8(bytes) : std::string(bytes);
    if (!text)
        throw ConfigError(1, "the file looks like UTF-16 or UTF-32, but is damaged or cut short", save_as_utf8);
    return *text;
}

/// Walks TOML text just well enough to tell code from strings and comments.
class Tidier {
public:
    explicit Tidier(std::string_view text) : rest_(text) {}

    std::string run() {
        while (!rest_.empty())
            step();
        return std::move(tidy_);
    }

private:
    static constexpr int deepest = 16;

    void step() {
        const char c = rest_.front();
        if (c == '#')
            rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
        else if (c == '"' || c == '\'')
            copy_string(c);
        else if (std::isalpha(static_cast<unsigned char>(c)) != 0)
            copy_word();
        else if (static_cast<unsigned char>(c) >= 0x80)
            replace_odd_character();
        else
            copy_punctuation(c);
    }

    void copy(std::size_t length) {
        const std::string_view part = rest_.substr(0, length);
        line_ += static_cast<int>(std::ranges::count(part, '\n'));
        tidy_ += part;
        rest_.remove_prefix(part.size());
    }

    void copy_string(char quote) {
        const std::string fence(rest_.starts_with(std::string(3, quote)) ? 3 : 1, quote);
        copy(fence.size());
        while (!rest_.empty() && !rest_.starts_with(fence) && (fence.size() == 3 || rest_.front() != '\n')) {
            if (utf8_length(rest_) == 0)
                throw ConfigError(line_, "this text is not UTF-8, and its code page cannot be known", save_as_utf8);
            copy(quote == '"' && rest_.front() == '\\' ? 2 : utf8_length(rest_));
        }
        if (rest_.starts_with(fence))
            copy(fence.size());
    }

    void copy_word() {
        std::size_t length = 1;
        while (length < rest_.size() && std::isalnum(static_cast<unsigned char>(rest_[length])) != 0)
            ++length;
        const std::string word = normalize(rest_.substr(0, length));
        const std::size_t before = tidy_.find_last_not_of(" \t");
        const bool is_value = before != std::string::npos && tidy_[before] == '=';
        tidy_ += is_value && (word == "true" || word == "false") ? word : rest_.substr(0, length);
        rest_.remove_prefix(length);
    }

    void replace_odd_character() {
        for (const std::string_view space : {"\u00A0", "\u202F", "\u200B", "\u3000", "\uFEFF", "\xA0"})
            if (rest_.starts_with(space)) {
                tidy_ += ' ';
                rest_.remove_prefix(space.size());
                return;
            }
        for (const std::string_view quote : {"“", "”", "„", "‘", "’", "«", "\x91", "\x92", "\x93", "\x94"})
            if (rest_.starts_with(quote))
                throw ConfigError(line_, "curly quotes are not TOML",
                                  "Type straight quotes (\"), in a plain text editor.");
        if (utf8_length(rest_) == 0)
            throw ConfigError(line_, "this line is not UTF-8", save_as_utf8);
        throw ConfigError(line_,
                          "\"" + printable(rest_.substr(0, utf8_length(rest_))) + "\" may only stand inside quotes",
                          "Put the name or value in straight quotes.");
    }

    /// The parser recurses on brackets and on dotted keys.
    void copy_punctuation(char c) {
        if (c == '[' || c == '{')
            ++depth_;
        else if ((c == ']' || c == '}') && depth_ > 0)
            --depth_;
        else if (c == '.')
            ++dots_;
        else if (c == '\n' || c == ',' || c == '=')
            dots_ = 0;
        if (depth_ > deepest || dots_ > deepest)
            throw ConfigError(line_, "this is nested too deeply to be a joybridge config",
                              "Look for brackets that are not closed.");
        copy(1);
    }

    std::string_view rest_;
    std::string tidy_;
    int line_ = 1;
    int depth_ = 0;
    int dots_ = 0;
};

} // namespace

std::string read_config_bytes(const std::string& path) {
    try {
        // decode_text() refuses a file that has the one byte more.
        return read_start(path, largest_config + 1);
    } catch (const Error& error) {
        throw UsageError(error.cause(),
                         advice("Check its name and permissions. `{sudo}joybridge setup` writes a new config."));
    }
}

std::string decode_text(std::string_view bytes, std::size_t limit) {
    if (bytes.size() > limit)
        throw ConfigError(1, "the file is too large: over " + std::to_string(limit >> 20U) + " MiB",
                          "Check that this is the right file.");
    const std::string bytewise = to_bytewise(bytes);
    std::string_view rest = bytewise;
    while (rest.starts_with("\uFEFF"))
        rest.remove_prefix(3);
    std::string text;
    for (; !rest.empty(); rest.remove_prefix(1)) {
        if (rest.front() == '\0')
            throw ConfigError(1 + static_cast<int>(std::ranges::count(text, '\n')), "the file is binary, not text",
                              save_as_utf8);
        // A final Ctrl-Z is how DOS editors end a file.
        if (!rest.starts_with("\r\n") && !rest.starts_with("\r\r\n") && rest != "\x1A")
            text += rest.front() == '\r' ? '\n' : rest.front();
    }
    return text;
}

std::string saved_like(std::string_view old_bytes, std::string_view text) {
    const std::string old = to_bytewise(old_bytes);
    const auto returns = std::ranges::count(old, '\r');
    const auto newlines = std::ranges::count(old, '\n');
    const char* line_end = 2 * returns <= newlines ? "\n" : newlines == 0 ? "\r" : "\r\n";
    std::string styled = old.starts_with("\uFEFF") ? "\uFEFF" : "";
    for (const char c : text)
        styled += c == '\n' ? line_end : std::string(1, c);
    return styled;
}

std::string tidy_toml(std::string_view text) { return Tidier(text).run(); }

} // namespace joybridge
