#pragma once

#include "model/controller_state.hpp"

namespace joybridge {

/// Counts the quick taps that come before a chord is held. A player holds any two controls now and then, but hardly
/// ever taps both, lets go of both, and touches nothing else.
///
///     released --any down--> pressing --all down--> pressed --all up--> released, and that was a tap
///
/// The count starts again after another control, after a press that was slow or only partial, and after a long gap.
class TapCounter {
public:
    static constexpr Duration longest_press_or_gap = 700ms;

    void update(const Chord& chord, const ControllerState& state, Instant now) {
        const auto directions = state.directions & chord.directions;
        const auto buttons = state.buttons & chord.buttons;
        const bool any_down = directions.any() || buttons.any();
        if (any_down != (state_ != State::released)) {
            const bool is_quick = now - changed_at_ <= longest_press_or_gap;
            if (!is_quick || state_ == State::pressing)
                count_ = 0;
            else if (state_ == State::pressed)
                count_ = std::min(count_ + 1, Chord::most_taps);
            state_ = any_down ? State::pressing : State::released;
            changed_at_ = now;
        }
        if (directions == chord.directions && buttons == chord.buttons)
            state_ = State::pressed;
        if (directions != state.directions || buttons != state.buttons) {
            count_ = 0;
            changed_at_ = {};
        }
    }

    [[nodiscard]] int before_this_press() const { return count_; }
    void serialize(Serializer& serializer) { serializer(state_, changed_at_, count_); }

private:
    enum class State { released, pressing, pressed };

    State state_ = State::released;
    Instant changed_at_;
    int count_ = 0;
};

} // namespace joybridge
