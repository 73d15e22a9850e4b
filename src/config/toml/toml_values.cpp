#include "config/toml/toml_values.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

#include <fmt/format.h>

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
