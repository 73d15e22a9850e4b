#pragma once

#include "decode/decoder.hpp"
#include "output/tap_counter.hpp"

namespace joybridge {

/// Watches one chord. Until it sounds it changes nothing, so no ordinary press waits to see if a chord follows.
///
///     waiting --all down for its time--> sounding --its length is over--> spent
///     sounding or spent --any up--> waiting
///
/// A chord that has taps is waiting until those have been made. A chord is also `spent` if its controls have
/// sounded a chord of the profile before, and have not been let go since.
class ChordTimer {
public:
    explicit ChordTimer(const Chord& chord) : chord_(chord) {}

    /// Returns whether it has just begun to sound.
    bool update(const ControllerState& state, Instant now) {
        const bool together = (state.directions & chord_.directions) == chord_.directions &&
                              (state.buttons & chord_.buttons) == chord_.buttons;
        if (chord_.taps > 0)
            taps_.update(chord_, state, now);
        const bool is_held = together && (has_sounded() || chord_.taps == 0 || taps_.is_in_the_hold(chord_));
        sounds_at_ = is_held ? std::min(sounds_at_, now + chord_.hold) : never;
        // A report from the timing thread can be stamped earlier than one that came before it.
        const bool begins = is_held && state_ == State::waiting && now >= sounds_at_;
        if (!is_held)
            state_ = State::waiting;
        else if (begins)
            state_ = State::sounding;
        else if (sounding() && now >= due())
            state_ = State::spent;
        return begins;
    }

    /// Carries on from a chord of the last profile. `same_device` says whether both send to one device.
    void take_over(const ChordTimer& old, bool same_device) {
        if (chord_ == old.chord_ && (same_device || !old.has_sounded()))
            *this = old;
        else if (old.has_sounded() && !sounding() && chord_.has_the_controls_of(old.chord_))
            state_ = State::spent;
    }

    [[nodiscard]] bool has_sounded() const { return state_ != State::waiting; }

    /// Some control has changed, so the player is playing and not asking for the chord. `is_steering` says that an
    /// axis, a spinner or a hat has moved, which is part of the gesture only if the chord has a direction.
    void restart(bool is_steering) {
        if (has_sounded())
            return;
        sounds_at_ = never;
        if (is_steering && chord_.directions.none())
            taps_.note_play();
    }

    [[nodiscard]] bool sounding() const { return state_ == State::sounding; }
    [[nodiscard]] bool switches_profiles() const { return !chord_.profile.empty(); }
    /// The direction that it is sending now, if any.
    [[nodiscard]] std::optional<std::size_t> direction() const {
        return sounding() ? chord_.direction : std::nullopt;
    }
    /// The buttons that a game is not to see now.
    [[nodiscard]] std::bitset<max_buttons> hidden_buttons() const {
        return sounding() && chord_.hides_its_buttons ? chord_.buttons : 0;
    }
    /// When update() has work to do even if nothing changes.
    [[nodiscard]] Instant due() const {
        if (sounding() && chord_.length)
            return sounds_at_ + *chord_.length;
        return has_sounded() ? never : sounds_at_;
    }
    void serialize(Serializer& serializer) {
        serializer(sounds_at_, state_);
        if (chord_.taps > 0)
            serializer(taps_);
    }

private:
    enum class State { waiting, sounding, spent };

    Chord chord_;
    TapCounter taps_;
    Instant sounds_at_ = never;
    State state_ = State::waiting;
};

} // namespace joybridge
