#pragma once

#include "base/units.hpp"

#include <array>
#include <bit>
#include <bitset>
#include <complex>
#include <cstdint>
#include <optional>
#include <span>

namespace joybridge {

/// Saves or restores all that a decoder remembers, as a row of numbers that means the same on every machine. A
/// recording starts with these, so that a replay can carry on exactly where the live decoder was.
///
/// Each class that has a history lists its members in a `serialize()` method, which serves for both directions. If
/// you add a member, raise `latest_version`, and list it there for that version() and later ones. The scenarios
/// fail if a member is forgotten.
class Serializer {
public:
    using Word = std::uint64_t;
    enum class Direction { save, restore };

    /// A replay ignores a row of a later version, and starts with new decoders.
    static constexpr Word latest_version = 3;

    /// Words that do not fit in `row` are only counted.
    Serializer(std::span<Word> row, Direction direction, Word version = latest_version)
        : row_(row), direction_(direction), version_(version) {}

    [[nodiscard]] Word version() const { return version_; }

    template <typename... Values> void operator()(Values&... values) { (visit(values), ...); }
    [[nodiscard]] std::size_t words_used() const { return used_; }

private:
    void visit(Word& word) {
        if (used_ < row_.size() && direction_ == Direction::save)
            row_[used_] = word;
        else if (used_ < row_.size())
            word = row_[used_];
        ++used_;
    }

    template <typename Value> void visit(Value& value) {
        if constexpr (std::is_class_v<Value>) {
            value.serialize(*this);
        } else {
            auto word = static_cast<Word>(value);
            visit(word);
            value = static_cast<Value>(word);
        }
    }

    void visit(double& value) {
        auto word = std::bit_cast<Word>(value);
        visit(word);
        value = std::bit_cast<double>(word);
    }

    template <typename Count, typename Unit> void visit(std::chrono::duration<Count, Unit>& time) {
        Count count = time.count();
        visit(count);
        time = std::chrono::duration<Count, Unit>(count);
    }

    void visit(Instant& time) {
        Duration since = time.time_since_epoch();
        visit(since);
        time = Instant(since);
    }

    void visit(std::complex<double>& value) {
        std::array parts{value.real(), value.imag()};
        visit(parts);
        value = {parts[0], parts[1]};
    }

    template <std::size_t Size> void visit(std::bitset<Size>& bits) {
        Word word = bits.to_ullong();
        visit(word);
        bits = word;
    }

    template <typename Value, std::size_t Size> void visit(std::array<Value, Size>& values) {
        for (Value& value : values)
            visit(value);
    }

    /// An empty one takes as many words as a full one, so that a row's length depends only on the config.
    template <typename Value> void visit(std::optional<Value>& maybe) {
        bool present = maybe.has_value();
        Value value = maybe.value_or(Value());
        (*this)(present, value);
        maybe = present ? std::optional(value) : std::nullopt;
    }

    std::span<Word> row_;
    Direction direction_;
    Word version_;
    std::size_t used_ = 0;
};

} // namespace joybridge
