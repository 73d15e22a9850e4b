#pragma once

#include "model/controller_state.hpp"

namespace joybridge {

/// Follows the gesture that leads up to a chord: a pause, exactly its number of taps, and a hold that begins
/// promptly. Players tap and hold any controls, but hardly ever in just that way with nothing else touched.
///
///     released    Nothing is down.
///     pressing    Some of the chord's controls are down, and the others are on their way.
///     pressed     All of them are down. After the last tap, this is the hold.
///     releasing   Some have been let go again.
///     playing     This is not the gesture. Nothing counts until everything has been let go.
///
///     released -> pressing -> pressed -> releasing -> released   That was one tap.
///     any -> playing   Another control is worked, or a step comes too late or out of turn, or the hold ends.
///
/// The first tap counts only after a pause, so playing and a broken gesture both need a new pause.
class TapCounter {
public:
    static constexpr Duration shortest_pause = 1s;
    static constexpr Duration longest_tap = 700ms;
    /// From the end of a tap until all the controls are down again.
    static constexpr Duration longest_gap = 700ms;

    void update(const Chord& chord, const ControllerState& state, Instant now) {
        // A knob may have been left anywhere, so the way that it points is no sign of play. Its moves are.
        const auto directions = chord.directions.any() ? state.directions : chord.directions;
        const bool any_down = directions.any() || state.buttons.any();
        const bool all_down = directions == chord.directions && state.buttons == chord.buttons;
        if ((directions & ~chord.directions).any() || (state.buttons & ~chord.buttons).any())
            state_ = State::playing;

        if (state_ == State::released && any_down)
            begin_press(now);
        if (state_ == State::pressing && (all_down || !any_down)) {
            state_ = all_down && now - since_ <= longest_gap ? State::pressed : State::playing;
            since_ = now;
        }
        if (state_ == State::pressed && !all_down)
            state_ = count_ < chord.taps ? State::releasing : State::playing;
        else if (state_ == State::releasing && all_down)
            state_ = State::playing;
        if (state_ != State::released && !any_down) {
            count_ = state_ == State::releasing && now - since_ <= longest_tap ? count_ + 1 : 0;
            state_ = State::released;
            since_ = now;
        }
    }

    /// Something that has no up and down has been worked, such as a wheel.
    void note_play() { state_ = State::playing; }

    [[nodiscard]] bool is_in_the_hold(const Chord& chord) const {
        return state_ == State::pressed && count_ == chord.taps;
    }
    void serialize(Serializer& serializer) { serializer(state_, since_, count_); }

private:
    enum class State { released, pressing, pressed, releasing, playing };

    void begin_press(Instant now) {
        state_ = State::pressing;
        if (now - since_ >= shortest_pause) {
            count_ = 0;
            since_ = now;
        } else if (count_ == 0) {
            state_ = State::playing;
        }
    }

    State state_ = State::released;
    /// In `pressing`, when the gap began. Otherwise, when the controls were last all up or all down.
    Instant since_;
    int count_ = 0;
};

} // namespace joybridge
