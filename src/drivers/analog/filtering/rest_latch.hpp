#pragma once

#include "base/serializer.hpp"

#include <cmath>

namespace joybridge {

/// Keeps an axis that nobody touches from sending anything, so that a screen can blank. An average of noisy
/// readings still strays now and then, and a throttle has no dead zone to hide that.
///
///     following --well within its noise for a while--> latched --beyond its noise--> following
///
/// So only the first step of a move is coarser, and it is no later than the reading that shows it.
class RestLatch {
public:
    static constexpr Duration time_to_latch = 2s;

    /// `slack` is how far noise alone can take the position.
    void add(double position, double slack, Instant time) {
        // A creeping stick must not latch, so it takes more stillness to latch than to stay latched.
        if (std::abs(position - anchor_) > (latched_ ? slack : slack / 3)) {
            anchor_ = position;
            anchored_at_ = time;
            latched_ = false;
        } else if (!latched_ && time - anchored_at_ >= time_to_latch) {
            anchor_ = position;
            latched_ = true;
        }
    }

    [[nodiscard]] double shown(double position) const { return latched_ ? anchor_ : position; }
    void serialize(Serializer& serializer) { serializer(anchor_, anchored_at_, latched_); }

private:
    double anchor_ = 2; ///< No axis is ever there.
    Instant anchored_at_;
    bool latched_ = false;
};

} // namespace joybridge
