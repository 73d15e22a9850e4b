#pragma once

#include "base/text.hpp"
#include "config/toml/config_error.hpp"

namespace joybridge {

/// Where something stands in a text. Lines and characters are counted from 1, and the end is just past it.
struct TextRegion {
    struct Place {
        std::size_t line = 0;
        std::size_t character = 0;
    };
    Place begin;
    Place end;
};

/// A TOML key and its value. Letter case, stray spaces and quotes around numbers make no difference.
struct Setting {
    enum class Kind { text, number, flag, table, list, other };

    std::string key;
    int line = 1;
    Kind kind = Kind::other;
    std::string value;          ///< Text, a number or a flag, as it would be typed.
    std::vector<Setting> items; ///< Of a table or a list, in the file's order.
    TextRegion key_region;
    std::optional<TextRegion> value_region; ///< A table that is made by a header or by dotted keys has none.

    [[noreturn]] void refuse(const std::string& cause, const std::string& remedy) const;

    [[nodiscard]] const std::vector<Setting>& table() const;
    [[nodiscard]] const Setting* find(std::string_view name) const;
    void allow_only(const Strings& keys) const;

    [[nodiscard]] std::string text() const;
    [[nodiscard]] std::string choice(std::string_view what, const Strings& choices) const;
    [[nodiscard]] bool flag() const;
    [[nodiscard]] double number(double least, double most) const;
    [[nodiscard]] int whole_number(int least, int most) const;
};

/// Throws ConfigError.
Setting parse_settings(std::string_view text);

} // namespace joybridge
