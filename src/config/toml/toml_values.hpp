// Writing text as TOML keys and values.

#pragma once

#include "config/toml/setting.hpp"

namespace joybridge {

/// Text in quotes, whatever it holds.
std::string toml_string(std::string_view text);
/// The same, but no text gives no value.
inline std::string optional_string(std::string_view text) { return text.empty() ? "" : toml_string(text); }
/// A key, in quotes only if it needs them.
std::string toml_key(std::string_view text);
/// Reads one value, such as "{ x = 1 }". Throws ConfigError.
Setting setting_of(const std::string& value);
/// The reverse, on one line.
std::string inline_toml(const Setting& setting);
/// What a person has typed, such as 15, true, KEY_A or ["a", "b"]. Whatever is not TOML is taken as text, and
/// nothing stays nothing.
std::string typed_value(std::string_view typed);
/// A table on one line, from text such as "fire2=up, fire=10". Throws UsageError with `remedy`.
std::string
table_of_pairs(const std::string& pairs,
               const std::string& remedy = "Write pairs like NAME=VALUE, with a comma between two pairs.");

} // namespace joybridge
