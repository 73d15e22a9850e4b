#pragma once

#include "base/serializer.hpp"
#include "base/units.hpp"

#include <optional>

namespace joybridge {

/// Reports a switch's first edge at once, and ignores the bounce that follows.
///
///     1. clean         ____----------____    reported as it is
///     2. bouncing      ____-_-_------_-__    each first edge is reported, and no other
///     3. short tap     ____--____________    the release is reported once the line has been quiet
///     4. never quiet   ____-_-_-_-_-_-_-_    one change is let through every four quiet times
///
/// Not handled: a held contact that opens for a moment. That looks like case 2 until it is over.
///
/// A first edge makes it `locked`. It becomes `ready` at the first reading after a quiet time with no change,
/// which the sampler always sends. It has no timer, so it never acts on a level that may be stale.
class Debouncer {
public:
    explicit Debouncer(Duration quiet_time = 0ms) : quiet_time_(quiet_time) {}

    void read(bool closed, Instant time) {
        if (state_ == State::locked && (time - last_change_ >= quiet_time_ || time - locked_at_ >= 4 * quiet_time_))
            state_ = State::ready;
        const bool changed = closed != last_reading_;
        if (state_ == State::ready) {
            pressed_ = closed;
            if (changed) {
                state_ = State::locked;
                locked_at_ = time;
            }
        }
        if (changed)
            last_change_ = time;
        last_reading_ = closed;
    }

    /// Takes this reading as it is, even in the middle of a bounce.
    void force(bool closed) {
        state_ = State::ready;
        pressed_ = last_reading_ = closed;
    }

    [[nodiscard]] bool pressed() const { return pressed_; }
    void serialize(Serializer& serializer) {
        serializer(state_, pressed_, last_reading_, last_change_, locked_at_);
    }

private:
    enum class State { ready, locked };

    Duration quiet_time_;
    State state_ = State::ready;
    bool pressed_ = false;
    bool last_reading_ = false;
    Instant last_change_;
    Instant locked_at_;
};

} // namespace joybridge
