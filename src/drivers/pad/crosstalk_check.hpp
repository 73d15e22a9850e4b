#pragma once

#include "drivers/pad/pad_layout.hpp"

namespace joybridge {

/// Chooses between a protocol's usual steps and its guarded steps.
///
/// A console drives its clock line high, but we only let the line go. So in a long cable, the fall of the latch can
/// make the clock line dip, and the pad then skips a button. The guarded steps prevent that, but some copies of
/// pads do not follow them. So the first read that shows anything is compared with one guarded read.
///
///     untried -> trying    A read with the usual steps fits no pad, or shows a press that its marks cannot prove.
///     trying -> found      The guarded read shows a pad, and differs. The guarded steps are used from now on.
///     trying -> clear      Otherwise, if a control was pressed. The usual steps are used from now on.
///     trying -> untried    Otherwise.
///     any -> untried       forget() is called, because there may be another pad in the socket.
class CrosstalkCheck {
public:
    [[nodiscard]] bool wants_guarded_steps() const { return state_ == State::trying || state_ == State::found; }
    void forget() { state_ = State::untried; }

    /// Returns true if the read was part of a comparison, and so must not be believed.
    bool sets_aside(const PadLayout::Reading& reading, bool fits_no_pad) {
        const bool in_doubt = fits_no_pad || (reading.closed.any() && !reading.variant->marks_prove_the_read);
        if (state_ == State::untried && in_doubt) {
            usual_ = reading;
            state_ = State::trying;
            return true;
        }
        if (state_ != State::trying)
            return false;
        if (reading.shows_a_pad() && reading != usual_)
            state_ = State::found;
        else
            state_ = usual_.closed.any() ? State::clear : State::untried;
        return true;
    }

private:
    enum class State { untried, trying, clear, found };

    State state_ = State::untried;
    PadLayout::Reading usual_{};
};

} // namespace joybridge
