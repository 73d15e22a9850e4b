#pragma once

#include "base/units.hpp"

#include <utility>

namespace joybridge {

/// Decides when a mouse's line is to have its interrupt turned off, because it makes edges that no mouse makes.
///
///     listening --a flood for 100 ms--> muted --half a second--> on trial --no flood for 20 ms--> listening
///                                         ^---------any flood--------'
class FloodGuard {
public:
    [[nodiscard]] bool muted() const { return state_ == State::muted; }
    [[nodiscard]] Instant trial_at() const { return muted() ? since_ + 500ms : never; }

    /// Takes what one collection found. Returns whether the line is to be muted now.
    bool mutes(bool is_a_flood, Instant now) {
        if (state_ == State::on_trial && !is_a_flood && now - since_ > 20ms)
            state_ = State::listening;
        if (!is_a_flood || muted())
            return false;
        // A flood may pause for a moment, as a loose wire does.
        if (state_ == State::listening && now - std::exchange(last_flood_, now) > 20ms)
            since_ = now;
        if (state_ == State::listening && now - since_ < 100ms)
            return false;
        enter(State::muted, now);
        return true;
    }

    void begin_trial(bool has_its_interrupt, Instant now) {
        enter(has_its_interrupt ? State::on_trial : State::muted, now);
    }

private:
    enum class State { listening, muted, on_trial };

    void enter(State state, Instant now) {
        state_ = state;
        since_ = now;
    }

    State state_ = State::listening;
    Instant since_; ///< While listening, this is the start of the latest flood.
    Instant last_flood_;
};

} // namespace joybridge
