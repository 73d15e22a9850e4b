#include "base/wide_text.hpp"

#include <utf8.h>

namespace joybridge {

/// Our files start with a byte-order mark or an ASCII character, so zero bytes give a wide encoding away.
bool is_wide(std::string_view opening) {
    return opening.starts_with("\xFF\xFE") || opening.starts_with("\xFE\xFF") ||
           opening.substr(0, 2).find('\0') != std::string_view::npos;
}

std::optional<std::string> wide_to_utf8(std::string_view bytes) {
    const bool big_endian = bytes.starts_with('\0') || bytes.starts_with("\xFE\xFF");
    const std::size_t width = bytes.substr(0, 4).find(std::string(2, '\0')) != std::string_view::npos ? 4 : 2;
    if (bytes.size() % width != 0)
        return std::nullopt;
    std::u32string units(bytes.size() / width, 0);
    for (std::size_t at = 0; at < bytes.size(); ++at)
        units[at / width] |= char32_t{static_cast<unsigned char>(bytes[at])}
                             << 8 * (big_endian ? width - 1 - at % width : at % width);
    try {
        return width == 2 ? utf8::utf16to8(std::u16string(units.begin(), units.end())) : utf8::utf32to8(units);
    } catch (const utf8::exception&) {
        return std::nullopt;
    }
}

} // namespace joybridge
