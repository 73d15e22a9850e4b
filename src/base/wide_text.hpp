#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace joybridge {

/// Whether a text that starts with these bytes was saved as UTF-16 or UTF-32. Two bytes are enough.
bool is_wide(std::string_view opening);
/// Such a text as UTF-8. It is nothing if the text is damaged or cut short.
std::optional<std::string> wide_to_utf8(std::string_view bytes);

} // namespace joybridge
