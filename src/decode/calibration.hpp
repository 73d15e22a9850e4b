#pragma once

#include "catalog/stick.hpp"

namespace joybridge {

/// What is known of one axis. All zero means nothing yet.
struct AxisCalibration {
    Micros low{};
    Micros centre{}; ///< Zero on an axis with no spring.
    Micros high{};
    /// Use has borne it out, or a person has set it.
    bool settled = false;
    /// A resistor hat's up, right, down and left, as fractions of its time at rest.
    std::optional<std::array<double, 4>> hat_levels;

    bool operator==(const AxisCalibration&) const = default;

    [[nodiscard]] bool unknown() const { return *this == AxisCalibration(); }

    /// Whether the numbers could be those of a real axis. Those from a file or a socket may not be.
    [[nodiscard]] bool valid() const {
        const bool ordered =
            low >= 0us && low <= high && high < 1s && (centre == 0us || (low < centre && centre < high));
        const auto& levels = hat_levels.value_or(std::array{0.0, 0.25, 0.5, 0.75});
        return ordered && 0 <= levels[0] && levels[0] < levels[1] && levels[1] < levels[2] &&
               levels[2] < levels[3] && levels[3] < 1;
    }
};

using Calibration = std::array<AxisCalibration, axis::count>;

} // namespace joybridge
