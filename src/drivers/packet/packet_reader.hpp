#pragma once

#include "drivers/packet/packet_lines.hpp"
#include "drivers/packet/packet_pace.hpp"
#include "model/config.hpp"
#include "model/status.hpp"
#include "sampling/idle_timer.hpp"
#include "sampling/sampler.hpp"

namespace joybridge {

/// Asks a stick for packets, and decides what the decoder is told of them. Each read has one of these outcomes:
///
///     sound        The packet passed its checks.
///     unconfirmed  It seems to be from another kind of stick. The stick is read again.
///     spoilt       An interrupt, or a board that is too slow, may have made us miss part of it.
///     garbled      It was followed in time, but has a length that no stick sends or fails its check.
///     silent       No clock came. A stick with a trigger is then asked, every 600 ms, to leave its analog mode.
///
/// The states:
///
///     starting   Nothing has been read yet. The trigger line, if there is one, is pulled low, where it rests.
///     live       The last read was sound. An untouched stick is read less often, but is still live.
///     grace      Reads are failing. The decoder keeps the controls as they were.
///     faulted    The decoder has been told why there are no packets, and has released every control. Tries that
///                show a fault are 30 to 125 ms apart. The decoder is told again if the reason may have changed.
///
/// The transitions, all of which are in change_state():
///
///     starting -> grace   At once. A stick has 70 ms to answer for the first time.
///     live -> grace       Any read that is not sound.
///     grace -> faulted    A failed read 70 ms after the last sound one. A spoilt read in which the clock was
///                         heard starts those 70 ms again, up to 400 ms in all. So does a pause of
///                         the service, in which the stick had no chance to answer.
///     grace -> live       A sound read.
///     faulted -> live     A sound read.
///
/// An unplugged stick is silent. From starting or live it goes through grace to faulted, so its controls are
/// released by the first read that comes 70 ms after its last packet. In grace it runs out the time that is left,
/// and in faulted it stays. On a board that is too slow, even an empty socket's reads are spoilt, so the board is
/// blamed instead.
class PacketReader final : public BusyPollSampler {
public:
    /// `trigger` is null if the protocol has none. Throws Error.
    PacketReader(Clock& clock, Chip& chip, std::size_t port_index, const Port& port, const PacketProtocol& protocol,
                 Line* trigger);

    Instant step(Instant now, SampleSink& sink) override;

private:
    enum class State { starting, live, grace, faulted };
    enum class Outcome { sound, unconfirmed, spoilt, garbled, silent };
    struct Attempt {
        Outcome outcome;
        bool heard_clock = false;
        bool was_slow = false; ///< The board took so long that it may have spoilt the read with no interrupt.
        PacketBits bits = 0;   ///< Only if it is sound.
    };

    Attempt read();
    Attempt recognise(const PacketLines::Capture& capture);
    std::optional<Attempt> check(const PacketLines::Capture& capture, const PacketLayout& layout,
                                 const PacketLayout::Framing& framing);
    void pulse_trigger();
    void wake_stick();

    void change_state(const Attempt& attempt, Instant now, SampleSink& sink);
    [[nodiscard]] std::optional<Sample::Kind> fault_shown_by(Outcome outcome) const;
    bool send(Sample sample, Instant now, SampleSink& sink);
    Instant next_read(Outcome outcome, Instant start, Instant end);

    Clock& clock_;
    const PacketProtocol& protocol_;
    SignalId id_;
    PacketLines lines_;
    Line* trigger_;
    Duration owners_period_;
    PacketPace pace_{protocol_};

    State state_ = State::starting;
    Instant last_sound_; ///< Or when it started.
    Instant last_attempt_;
    Instant grace_ends_;                        ///< In grace.
    Sample::Kind fault_ = Sample::Kind::absent; ///< In faulted: what the decoder was told.
    std::uint64_t spoilt_in_a_row_ = 0;
    PacketLoss lost_to_ =
        PacketLoss::interrupts; ///< The pins are blamed only if they were slow in each of the latest reads.

    const PacketLayout* layout_ = nullptr; ///< This and `framing_` are of the last packet that passed its checks.
    PacketLayout::Framing framing_{};
    IdleTimer idle_timer_;
    PacketBits resting_bits_ = 0;

    Instant due_;
    Instant next_wake_;
};

} // namespace joybridge
