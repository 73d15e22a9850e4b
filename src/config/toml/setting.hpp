#pragma once

#include "base/text.hpp"
#include "config/toml/config_error.hpp"

namespace joybridge {

/// A TOML key and its value. Letter case, stray spaces and quotes around numbers make no difference.
struct Setting {
    enum class Kind { text, number, flag, table, list, other };

    std::string key;
    int line = 1;
    Kind kind = Kind::other;
    std::string value;          ///< Text, a number or a flag, as it would be typed.
    std::vector<Setting> items; ///< Of a table or a list, in the file's order.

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
