#pragma once

#include "base/handles.hpp"

#include <streambuf>
#include <string>

namespace joybridge {

/// `text` in the encoding of a file that began with `opening`. If that was not UTF-16 or UTF-32, it is unchanged.
std::string encoded_like(std::string_view opening, const std::string& text);

/// Reads a stream of text as UTF-8, even if an editor has saved it as UTF-16 or UTF-32. Other text passes through
/// unchanged. Bytes that are not valid in a wide encoding become U+FFFD.
class Utf8Reader final : public std::streambuf {
public:
    /// `opening` is the first four bytes, by which the encoding is known, and `rest` has the others.
    Utf8Reader(std::string opening, std::streambuf& rest);

    /// Whether the text was wide, and ended in the middle of a character.
    [[nodiscard]] bool cut_short() const { return !undecoded_.empty(); }

private:
    int_type underflow() override;
    void decode();
    [[nodiscard]] char32_t unit_at(std::size_t offset) const;

    std::streambuf& source_;
    std::size_t width_ = 1; ///< The bytes in each unit of the encoding.
    bool big_endian_ = false;
    std::string undecoded_;
    std::string decoded_;
};

} // namespace joybridge
