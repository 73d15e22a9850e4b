#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <fmt/format.h>
#include <numeric>
#include <utf8.h>

namespace joybridge {
namespace {

constexpr std::string_view blanks = " \t\r\n";

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t i = 1; i < row.size(); ++i) {
            const std::size_t replaced = diagonal + (letter == b[i - 1] ? 0 : 1);
            diagonal = row[i];
            row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string_view trim(std::string_view text) {
    const auto first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos)
        return {};
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string normalize(std::string_view text) {
    std::string result(trim(text));
    for (char& c : result)
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return result;
}

std::string upper(std::string_view text) {
    std::string result(text);
    for (char& c : result)
        c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    return result;
}

Strings split(std::string_view text, char separator) {
    Strings parts;
    while (!text.empty()) {
        const auto end = std::min(text.find(separator), text.size());
        parts.emplace_back(text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return parts;
}

Strings words(std::string_view text) {
    Strings found;
    while (!(text = trim(text)).empty()) {
        found.emplace_back(text.substr(0, text.find_first_of(blanks)));
        text.remove_prefix(found.back().size());
    }
    return found;
}

Strings plain_words(std::string_view text) {
    std::string plain = normalize(text);
    std::ranges::replace_if(
        plain, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); }, ' ');
    return words(plain);
}

std::string join(const Strings& parts, std::string_view separator) {
    std::string text;
    for (const std::string& part : parts)
        text.append(&part == parts.data() ? "" : separator).append(part);
    return text;
}

Strings wrap(std::string_view text, std::size_t width) {
    Strings lines;
    for (const std::string& whole : words(text)) {
        std::string_view word = whole;
        // A list of pins can be longer than a line, and has no spaces.
        for (std::size_t comma = 0;
             word.size() > width && (comma = word.rfind(',', width - 1)) != std::string::npos;) {
            lines.emplace_back(word.substr(0, comma + 1));
            word.remove_prefix(comma + 1);
        }
        if (lines.empty() || lines.back().size() + 1 + word.size() > width)
            lines.emplace_back(word);
        else
            lines.back().append(" ").append(word);
    }
    return lines;
}

std::optional<long long> to_integer(std::string_view text, int base) {
    long long value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
    if (error != std::errc{} || end != text.data() + text.size())
        return std::nullopt;
    return value;
}

std::string suggest(std::string_view wrong, const Strings& choices) {
    const std::string word = normalize(wrong.substr(0, 64));
    std::size_t best = std::max<std::size_t>(2, word.size() / 3) + 1;
    std::string hint;
    for (const std::string& choice : choices) {
        const bool part_of_it = word.size() >= 3 && normalize(choice).find(word) != std::string::npos;
        const std::size_t distance = std::min(edit_distance(word, normalize(choice)), part_of_it ? 2 : best);
        if (distance < best && distance < word.size()) {
            best = distance;
            hint = "Did you mean \"" + choice + "\"? ";
        }
    }
    constexpr std::size_t too_many_to_list = 30;
    if (choices.empty() || choices.size() > too_many_to_list)
        return std::string(trim(hint));
    return hint + "Choose from: " + join(choices) + ".";
}

std::size_t utf8_length(std::string_view text) {
    for (std::size_t length = 1; length <= std::min<std::size_t>(text.size(), 4); ++length)
        if (utf8::is_valid(text.begin(), text.begin() + length))
            return length;
    return 0;
}

std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const std::size_t length = utf8_length(text);
        const auto first = static_cast<unsigned char>(text[0]);
        const bool control = first < 0x20 || first == 0x7F ||
                             (length == 2 && first == 0xC2 && static_cast<unsigned char>(text[1]) < 0xA0);
        result += first == '\t' ? " " : length == 0 || control ? "?" : text.substr(0, length);
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return result;
}

std::string shell_word(std::string_view text) {
    if (!text.empty() && slug(text) == text)
        return std::string(text);
    std::string quoted = "'";
    for (const char c : text)
        quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
    return quoted + "'";
}

std::string slug(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        const auto byte = static_cast<unsigned char>(c);
        if (byte < 0x80 && std::isalnum(byte) == 0 && c != '-')
            c = '_';
    }
    return result;
}

std::string fingerprint(std::string_view text) {
    std::uint32_t hash = 2166136261U; // FNV-1a
    for (const char c : text)
        hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
    return fmt::format("{:08x}", hash);
}

} // namespace joybridge
