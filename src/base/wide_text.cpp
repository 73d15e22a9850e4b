#include "base/wide_text.hpp"

#include <array>
#include <cstdint>
#include <utf8.h>

namespace joybridge {
namespace {

struct Encoding {
    bool big_endian;
    std::size_t width;
};

/// Our files start with a byte-order mark or an ASCII character, so zero bytes give a wide encoding away.
Encoding encoding_of(std::string_view opening) {
    using namespace std::string_view_literals;
    if (opening.size() >= 4 && opening.substr(2, 2) == "\0\0"sv)
        return {false, 4};
    if (opening.starts_with("\0\0"sv))
        return {true, 4};
    if (opening.starts_with("\xFF\xFE") || (opening.size() >= 2 && opening[1] == 0))
        return {false, 2};
    if (opening.starts_with("\xFE\xFF") || opening.starts_with('\0'))
        return {true, 2};
    return {false, 1};
}

} // namespace

Utf8Reader::Utf8Reader(std::string opening, std::streambuf& rest) : source_(rest), undecoded_(std::move(opening)) {
    const Encoding encoding = encoding_of(undecoded_);
    width_ = encoding.width;
    big_endian_ = encoding.big_endian;
}

Utf8Reader::int_type Utf8Reader::underflow() {
    decoded_.clear();
    for (std::streamsize got = 1; got > 0 && decoded_.empty();) {
        std::array<char, 4096> block{};
        got = source_.sgetn(block.data(), block.size());
        undecoded_.append(block.data(), static_cast<std::size_t>(got));
        decode();
    }
    setg(decoded_.data(), decoded_.data(), std::to_address(decoded_.end()));
    return decoded_.empty() ? traits_type::eof() : traits_type::to_int_type(decoded_[0]);
}

char32_t Utf8Reader::unit_at(std::size_t offset) const {
    char32_t unit = 0;
    for (std::size_t byte = 0; byte < width_; ++byte)
        unit =
            unit << 8U | static_cast<unsigned char>(undecoded_[offset + (big_endian_ ? byte : width_ - 1 - byte)]);
    return unit;
}

/// Leaves in `undecoded_` only the start of a character whose other bytes have not been read yet.
void Utf8Reader::decode() {
    if (width_ == 1) {
        decoded_ = std::exchange(undecoded_, {});
        return;
    }
    std::size_t done = 0;
    while (done + width_ <= undecoded_.size()) {
        // In UTF-16, a unit from this range is the first half of a pair.
        const bool starts_a_pair = width_ == 2 && unit_at(done) >= 0xD800 && unit_at(done) < 0xDC00;
        if (starts_a_pair && done + 2 * width_ > undecoded_.size())
            break;
        const std::array<char32_t, 2> units{unit_at(done), starts_a_pair ? unit_at(done + width_) : 0};
        try {
            if (starts_a_pair)
                utf8::utf16to8(units.begin(), units.end(), std::back_inserter(decoded_));
            else
                utf8::append(units[0], std::back_inserter(decoded_));
            done += starts_a_pair ? 2 * width_ : width_;
        } catch (const utf8::exception&) {
            decoded_ += "\uFFFD";
            done += width_;
        }
    }
    undecoded_.erase(0, done);
}

std::string encoded_like(std::string_view opening, const std::string& text) {
    const Encoding encoding = encoding_of(opening);
    if (encoding.width == 1)
        return text;
    std::u32string units;
    const std::string valid = utf8::replace_invalid(text);
    if (encoding.width == 2)
        utf8::utf8to16(valid.begin(), valid.end(), std::back_inserter(units));
    else
        utf8::utf8to32(valid.begin(), valid.end(), std::back_inserter(units));
    std::string bytes;
    for (const char32_t unit : units)
        for (std::size_t byte = 0; byte < encoding.width; ++byte)
            bytes += static_cast<char>(unit >> 8 * (encoding.big_endian ? encoding.width - 1 - byte : byte));
    return bytes;
}

} // namespace joybridge
