#pragma once

#include "drivers/analog/calibration/reading_window.hpp"

namespace joybridge {

// Warming up can take a centre from 330 to 285 in ten minutes, which is 0.00024 of its time in each second.
inline constexpr double fastest_drift = 0.0003;
inline constexpr double widest_drift = 0.18;

/// Follows temperature drift of a resting place that is known for certain. It takes two kinds of evidence, neither
/// of which comes from a stick that has merely been left somewhere else:
///
///     creep     The axis lies at its rest, and its time changes no faster than warming up could change it.
///     returns   A spring has twice brought the axis back to the same place, near the rest. A stick must have come
///               from opposite sides. This is what finds the rest after a cold start.
class DriftTracker {
public:
    enum class Sides { both, one };

    explicit DriftTracker(Sides sides) : sides_(sides) {}

    /// Returns the factor by which every time of the axis has changed. That is nearly always 1.
    double add(const ReadingWindow& window, Micros noise, Micros rest);
    void serialize(Serializer& serializer) {
        serializer(lying_.time, lying_.since, away_on_side_, last_return_.time, last_return_.from_side);
    }

private:
    struct Place {
        Micros time{};
        Instant since;
    };
    struct Return {
        Micros time{};
        int from_side = 0;
    };

    double note_return(Micros time, Micros rest);

    Sides sides_;
    Place lying_;
    int away_on_side_ = 0; ///< The side to which it has been pushed since it last rested: -1, 0 or 1.
    Return last_return_;
};

} // namespace joybridge
