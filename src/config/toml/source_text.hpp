#pragma once

#include <string>
#include <string_view>

namespace joybridge {

inline constexpr std::size_t largest_config = std::size_t{1024} * 1024;

/// Reads a file that a person wrote, or throws UsageError.
std::string read_config_bytes(const std::string& path);

/// UTF-8 with plain newlines, from whatever an editor saved. Throws ConfigError.
std::string decode_text(std::string_view bytes, std::size_t limit = largest_config);

/// `text` as UTF-8, with the byte-order mark and the line ends that `old_bytes` has.
std::string saved_like(std::string_view old_bytes, std::string_view text);

/// Fixes the harmless ways in which typed TOML strays, and names the others. It leaves the comments
/// out, and every other character keeps its line and its place in that line.
std::string tidy_toml(std::string_view text);

} // namespace joybridge
