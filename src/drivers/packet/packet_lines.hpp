#pragma once

#include "drivers/packet/packet_protocol.hpp"
#include "gpio/clock.hpp"
#include "gpio/line.hpp"

#include <array>

namespace joybridge {

/// The lines on which a stick sends packets, and the loop that follows its clock.
///
///     clock   ‾‾‾\_______/‾‾‾‾‾‾‾\___     A SideWinder. A GamePad Pro's clock is the other way up.
///     data    ===X===============X===
///                         ^ The first poll after this edge gives the data.
///
/// Each poll reads the clock line and the data lines together.
class PacketLines {
public:
    static constexpr int most_pulses = 72;

    /// What was seen of one packet.
    struct Capture {
        struct Pulse {
            unsigned data = 0;       ///< The data lines, with the first in bit 0.
            Duration longest_poll{}; ///< Of all the polls up to this pulse.
        };

        std::array<Pulse, most_pulses> each{};
        int pulses = 0;
        /// No pulse can have been missed if this is within half a period of the stick's clock.
        Duration longest_poll{};
        /// If even this is too long, then the board is slow, and interrupts are not to blame.
        Duration shortest_poll = Duration::max();

        [[nodiscard]] const Pulse& at(int pulse) const { return each.at(static_cast<std::size_t>(pulse)); }
    };

    /// `gpios` are the clock line and then the data lines. Throws Error.
    PacketLines(Chip& chip, Clock& clock, std::span<const Gpio> gpios, Bias bias)
        : clock_(clock), lines_(chip, gpios, bias) {}

    /// Follows the clock until it stops, or until `wanted_pulses` have come.
    Capture capture(const PacketProtocol& protocol, int wanted_pulses);
    /// Polls as capture() does, but for a given time and with no stick. It stops at a poll that takes over `limit`.
    Capture rehearse(Duration length, Duration limit);

private:
    /// Reads the lines, and moves `time` on from the end of the last poll to the end of this one.
    unsigned poll(Capture& seen, Instant& time);

    Clock& clock_;
    LineGroup lines_;
};

} // namespace joybridge
