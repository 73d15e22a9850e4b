#pragma once

#include "decode/decoder.hpp"

namespace joybridge {

/// Watches one chord. Until it sounds it changes nothing, so no ordinary press waits to see if a chord follows.
///
///     apart --all down--> held --for its time--> sounding --any up--> apart
class ChordTimer {
public:
    explicit ChordTimer(const Chord& chord) : chord_(chord) {}

    void update(const ControllerState& state, Instant now) {
        const bool together = (state.directions & chord_.directions) == chord_.directions &&
                              (state.buttons & chord_.buttons) == chord_.buttons;
        sounds_at_ = together ? std::min(sounds_at_, now + chord_.hold) : never;
        // A report from the timing thread can be stamped earlier than one that came before it.
        sounding_ = together && (sounding_ || now >= sounds_at_);
    }

    /// Some control has changed, so the player is playing and not asking for the chord.
    void restart() {
        if (!sounding_)
            sounds_at_ = never;
    }

    [[nodiscard]] bool sounding() const { return sounding_; }
    /// The direction that it is sending now, if any.
    [[nodiscard]] std::optional<std::size_t> direction() const {
        return sounding_ ? chord_.direction : std::nullopt;
    }
    /// The buttons that a game is not to see now.
    [[nodiscard]] std::bitset<max_buttons> hidden_buttons() const {
        return sounding_ && chord_.hides_its_buttons ? chord_.buttons : 0;
    }
    /// When update() has work to do even if nothing changes.
    [[nodiscard]] Instant due() const { return sounding_ ? never : sounds_at_; }
    void serialize(Serializer& serializer) { serializer(sounds_at_, sounding_); }

private:
    Chord chord_;
    Instant sounds_at_ = never;
    bool sounding_ = false;
};

} // namespace joybridge
