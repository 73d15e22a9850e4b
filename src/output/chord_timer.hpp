#pragma once

#include "decode/decoder.hpp"

namespace joybridge {

/// Watches one chord. Until it sounds it changes nothing, so no ordinary press waits to see if a chord follows.
///
///     apart --all down--> held --for its time--> sounding --any up--> apart
///
/// A chord is `spent` if its controls have sounded a chord of the profile before, and have not been let go since.
class ChordTimer {
public:
    explicit ChordTimer(const Chord& chord) : chord_(chord) {}

    void update(const ControllerState& state, Instant now) {
        const bool together = (state.directions & chord_.directions) == chord_.directions &&
                              (state.buttons & chord_.buttons) == chord_.buttons;
        sounds_at_ = together ? std::min(sounds_at_, now + chord_.hold) : never;
        // A report from the timing thread can be stamped earlier than one that came before it.
        if (!together)
            state_ = State::waiting;
        else if (state_ == State::waiting && now >= sounds_at_)
            state_ = State::sounding;
    }

    /// Carries on from a chord of the last profile. `same_device` says whether both send to one device.
    void take_over(const ChordTimer& old, bool same_device) {
        if (chord_ == old.chord_ && (same_device || !old.has_sounded()))
            *this = old;
        else if (old.has_sounded() && !sounding() && chord_.directions == old.chord_.directions &&
                 chord_.buttons == old.chord_.buttons)
            state_ = State::spent;
    }

    [[nodiscard]] bool has_sounded() const { return state_ != State::waiting; }

    /// Some control has changed, so the player is playing and not asking for the chord.
    void restart() {
        if (!has_sounded())
            sounds_at_ = never;
    }

    [[nodiscard]] bool sounding() const { return state_ == State::sounding; }
    /// The direction that it is sending now, if any.
    [[nodiscard]] std::optional<std::size_t> direction() const {
        return sounding() ? chord_.direction : std::nullopt;
    }
    /// The buttons that a game is not to see now.
    [[nodiscard]] std::bitset<max_buttons> hidden_buttons() const {
        return sounding() && chord_.hides_its_buttons ? chord_.buttons : 0;
    }
    /// When update() has work to do even if nothing changes.
    [[nodiscard]] Instant due() const { return has_sounded() ? never : sounds_at_; }
    void serialize(Serializer& serializer) { serializer(sounds_at_, state_); }

private:
    enum class State { waiting, sounding, spent }; ///< `waiting` is both apart and held.

    Chord chord_;
    Instant sounds_at_ = never;
    State state_ = State::waiting;
};

} // namespace joybridge
