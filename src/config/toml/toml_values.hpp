// Writing text as TOML keys and values.

#pragma once

#include <string>
#include <string_view>

namespace joybridge {

/// Text in quotes, whatever it holds.
std::string toml_string(std::string_view text);
/// A key, in quotes only if it needs them.
std::string toml_key(std::string_view text);
/// A table on one line, from text such as "fire2=up, fire=10". Throws UsageError with `remedy`.
std::string
table_of_pairs(const std::string& pairs,
               const std::string& remedy = "Write pairs like NAME=VALUE, with a comma between two pairs.");

} // namespace joybridge
