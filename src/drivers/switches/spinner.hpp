#pragma once

#include "base/serializer.hpp"
#include <algorithm>
#include <array>
#include <optional>

namespace joybridge {

/// Counts the steps of two contacts that close in turn. Clockwise they go: neither, the second, both, the first.
class Spinner {
public:
    /// From end to end, as a wheel with stops.
    static constexpr int wheel_steps = 16;

    void read(std::size_t contact, bool closed) {
        closed_.at(contact) = closed;
        if (!counted_)
            counted_ = phase();
    }

    /// Returns the steps since the last call. Clockwise is positive.
    int advance() {
        const int ahead = (phase().value_or(0) - counted_.value_or(0) + 4) % 4;
        counted_ = phase();
        // If both have changed, a step went unseen, and a wheel that fast has not turned back.
        const int steps = std::array{0, 1, 2 * heading_, -1}.at(static_cast<std::size_t>(ahead));
        if (steps != 0)
            heading_ = steps > 0 ? 1 : -1;
        wheel_ = std::clamp(wheel_ + steps, -wheel_steps / 2, wheel_steps / 2);
        return steps;
    }

    /// From -1 to 1.
    [[nodiscard]] double position() const { return 2.0 * wheel_ / wheel_steps; }
    void serialize(Serializer& serializer) { serializer(closed_, counted_, heading_, wheel_); }

private:
    /// From 0 to 3, once both contacts have been read.
    [[nodiscard]] std::optional<int> phase() const {
        const auto [first, second] = closed_;
        if (!first || !second)
            return std::nullopt;
        return (*first ? 2 : 0) + (*first != *second ? 1 : 0);
    }

    std::array<std::optional<bool>, 2> closed_;
    std::optional<int> counted_;
    int heading_ = 0;
    int wheel_ = 0;
};

} // namespace joybridge
