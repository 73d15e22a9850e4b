#pragma once

#include "drivers/packet/packet_protocol.hpp"

#include <algorithm>
#include <random>

namespace joybridge {

/// When a stick is asked for its next packet. The self-test keeps the same pace as the reader, because the pace
/// decides how many packets fall between regular interrupts.
class PacketPace {
public:
    explicit PacketPace(const PacketProtocol& protocol) : protocol_(protocol) {}

    /// The period at which reads of this length take this share of a core.
    static Duration period_for(Duration read, double share) {
        return std::chrono::round<Duration>(std::min(read, Duration(2ms)) / share);
    }
    [[nodiscard]] Duration period_in_play(Duration read) const {
        return std::max(protocol_.least_period, period_for(read, protocol_.processor_share));
    }

    /// The time for which the stick is left alone after a read.
    Duration rest(std::uint64_t spoilt_in_a_row) {
        if (spoilt_in_a_row == 0)
            return protocol_.least_period / 2;
        // If the kernel's tick or USB spoilt this read, then whole milliseconds later it has just passed again.
        // Another program's timer may be about to strike then, so every second try is at a random time.
        return protocol_.least_period + (spoilt_in_a_row % 2 == 1 ? 0ns : dither(1ms));
    }

    /// How long to leave the trigger high. It varies, so that our polls do not stay in phase with the stick's
    /// clock.
    Duration trigger_length() { return protocol_.trigger.value_or(0ns) + dither(protocol_.shortest_half_period()); }

private:
    Duration dither(Duration most) { return Duration(dice_()) % most; }

    const PacketProtocol& protocol_;
    std::minstd_rand dice_;
};

} // namespace joybridge
