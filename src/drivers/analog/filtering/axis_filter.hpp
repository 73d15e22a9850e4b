#pragma once

#include "base/serializer.hpp"
#include "base/units.hpp"

namespace joybridge {

/// Smooths an axis at rest without lagging it in motion. Every limit is a multiple of the noise that it measures.
///
///     1. A reading far from the estimate is held back. If the next is far on the same side, the stick has
///        moved, and the estimate jumps to the nearer of the two. Otherwise the reading was bad. An edge that came
///        before the sampler looked for it counts as a first reading on the short side.
///     2. Near readings go into a short and a long average. When these part, the stick is creeping, and the
///        long one starts again from the short one.
///     3. The output follows the long average with a little slack, so that a still stick sends nothing.
class AxisFilter {
public:
    /// `step` is how finely the reading was timed.
    void add(Micros reading, Micros step);
    /// A reading was lost. The next is believed at once if it is much shorter, which no fault of a pot makes it.
    void miss_one() { missed_one_ = true; }

    /// False until two readings have agreed.
    [[nodiscard]] bool ready() const { return ready_; }
    [[nodiscard]] Micros value() const { return output_; }
    /// The standard deviation of single readings.
    [[nodiscard]] Micros noise() const;
    /// Whether the last call showed the reading before it to be bad.
    [[nodiscard]] bool dropped_one() const { return dropped_one_; }
    void serialize(Serializer& serializer) {
        serializer(readings_, previous_, before_previous_, roughness_, far_side_, missed_one_, held_back_,
                   dropped_one_, ready_, averaged_, short_average_, long_average_, output_);
    }

private:
    void measure_noise(Micros reading, Micros step);
    void jump_to(Micros value);
    void average_in(Micros reading, Micros noise, Micros step);

    int readings_ = 0;
    Micros previous_{};
    Micros before_previous_{};
    Micros roughness_{};

    int far_side_ = 0; ///< The side on which the last reading was far away: -1, 0 or 1.
    bool missed_one_ = false;
    bool held_back_ = false;
    bool dropped_one_ = false;

    bool ready_ = false;
    int averaged_ = 0;
    Micros short_average_{};
    Micros long_average_{};
    Micros output_{};
};

} // namespace joybridge
