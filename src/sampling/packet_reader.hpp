#pragma once

#include "config/plan.hpp"
#include "sampling/timed_group.hpp"

namespace joybridge {

/// Follows a stick's own clock, by polling its lines for the length of a packet.
///
///     1. silent    No clock comes. Now and then the stick is asked to leave its analog mode.
///     2. spoilt    Two polls may have been more than a pulse apart, or a bit was read late.
///     3. garbled   The packet has a pulse that is too short, a length that no stick sends, or a failed check.
///     4. sound     It is passed on, unless it is the first of another kind of stick.
///
/// If none has been sound for a while, the decoder is told why, and the tries grow fewer.
class PacketReader final : public TimedGroup {
public:
    /// `trigger` is null if the protocol has none. Throws Error.
    PacketReader(Stopwatch& stopwatch, Chip& chip, std::size_t port_index, const Port& port, Line* trigger);

    Instant step(Instant now, SampleSink& sink) override;

private:
    /// The data lines at each clock, the first in bit 0.
    struct Clocks {
        std::array<std::uint8_t, 72> data{};
        int count = 0;
    };

    void pulse_trigger();
    void wake_stick();
    /// A packet, or the kind of sample that says why there is none.
    Sample read();
    std::optional<Sample::Kind> follow_clock(Clocks& clocks);
    [[nodiscard]] Sample recognise(const Clocks& clocks) const;
    void pass_on(Sample sample, SampleSink& sink);
    Duration wait_after_stall();

    Clock& clock_;
    const PacketProtocol& protocol_;
    InputId id_;
    LineGroup lines_;
    Line* trigger_;

    Instant due_;
    Instant next_wake_;
    Instant sound_at_;
    Instant give_up_at_ = never;
    std::optional<Sample::Kind> fault_; ///< As the decoder was last told.
    std::uint64_t spoilt_in_a_row_ = 0;
    int last_layout_ = -1;
    std::minstd_rand dice_;
};

} // namespace joybridge
