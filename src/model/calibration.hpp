#pragma once

#include "base/serializer.hpp"
#include "model/controller_type.hpp"

namespace joybridge {

/// Where an end or the centre of an axis came from. That decides what may move it.
enum class Provenance {
    guessed, ///< It is assumed, and no movement of the stick has confirmed it yet.
    seen,    ///< It was learned from the way in which the stick is used.
    set,     ///< A person set it, with `calibrate` or `recenter`. Only temperature drift may move it.
};
inline constexpr std::array origin_names{"guessed", "seen", "set"};

/// The ends of a new stick are guessed to lie this far from its centre, as a fraction of the centre's time.
/// A pot that turns all the way reaches 0.92 or more, but sticks often use less of their pots.
inline constexpr double guessed_travel = 0.75;

/// What is known of one axis. All zero means nothing yet.
struct AxisCalibration {
    struct Origins {
        Provenance low = Provenance::guessed;
        Provenance centre = Provenance::guessed;
        Provenance high = Provenance::guessed;

        bool operator==(const Origins&) const = default;
        static Origins all(Provenance origin) { return {origin, origin, origin}; }

        void serialize(Serializer& serializer) { serializer(low, centre, high); }
    };
    enum class End { low, high };

    Micros low{};
    Micros centre{}; ///< Zero on an axis that has no centre, such as a throttle or a pedal.
    Micros high{};
    Origins origins;
    /// The end at which a pedal rests when no foot is on it.
    std::optional<End> rests_at;
    /// A resistor hat's up, right, down and left, as fractions of its time at rest.
    std::optional<std::array<double, 4>> hat_levels;

    bool operator==(const AxisCalibration&) const = default;

    [[nodiscard]] bool unknown() const {
        static constexpr AxisCalibration blank;
        return *this == blank;
    }
    void serialize(Serializer& serializer) { serializer(low, centre, high, origins, rests_at, hat_levels); }
    /// Whether play has confirmed it, or a person has set it.
    [[nodiscard]] bool settled() const {
        return (centre > 0us ? origins.centre : origins.high) != Provenance::guessed;
    }

    /// Whether a centre at this time would be well inside the travel.
    [[nodiscard]] bool has_room_for_centre(Micros time) const {
        const double place = (time - low) / (high - low);
        return place > 0.15 && place < 0.85;
    }

    /// Whether a centre at this time would mean giving up an end that a person has set.
    [[nodiscard]] bool would_lose_its_ends(Micros time) const {
        return (origins.low == Provenance::set || origins.high == Provenance::set) && !has_room_for_centre(time);
    }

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
