#pragma once

#include "drivers/packet/packet_protocol.hpp"
#include "gpio/clock.hpp"
#include "gpio/line.hpp"

#include <array>

namespace joybridge {

/// What the reads of a packet stick's lines take on this board. Each time includes one reading of the clock.
struct PacketReadTimes {
    Duration one_line{};  ///< The stick's clock line, or the only data line of a one-bit mode.
    Duration all_lines{}; ///< The three data lines of a three-bit mode.

    /// Whether a board with these times can follow this stick in each of its modes, with a margin to spare.
    [[nodiscard]] bool can_follow(const PacketLayout& layout) const;
};

/// The lines on which a stick sends packets, and the loop that follows its clock.
///
///     clock   ‾‾‾\_______/‾‾‾‾‾‾‾\___     A SideWinder. A GamePad Pro's clock is the other way up.
///     data    ===X===============X===
///                ^ polls ^ one read, then polls
///
/// Only the clock line is polled. The stick changes its data at one edge, and the data is meant to be read at the
/// other. A slow board would be too late if it waited to see that second edge. So the data is read once for each
/// pulse, at a time that is worked out from the first edge: near the second edge on a quick board, and earlier on a
/// slow board.
class PacketLines {
public:
    /// What was seen of one packet.
    struct Capture {
        std::array<std::uint8_t, 72> data{}; ///< The data lines at each clock pulse, with the first in bit 0.
        int pulses = 0;
        Duration longest_poll{};
        /// From the earliest time at which the data can have changed until it had been read.
        Duration longest_data_read{};

        /// Whether no pulse of a clock with this half period can have been missed, and no data read too late.
        [[nodiscard]] bool kept_up_with(Duration half_period) const {
            return longest_poll <= half_period && longest_data_read <= 2 * half_period;
        }
    };

    /// `gpios` are the clock line and then one or three data lines. Throws Error.
    PacketLines(Chip& chip, Clock& clock, std::span<const Gpio> gpios, Bias bias);

    /// Reads `width` data lines once, and returns how long that took.
    Duration time_read(int width);
    /// Follows the clock until it stops, or until `most_pulses` have come. `read_time` is from time_read().
    Capture capture(const PacketProtocol& protocol, int most_pulses, int width, Duration read_time);

private:
    std::uint8_t read_data(int width);

    Clock& clock_;
    Line clock_line_;
    Line first_data_line_;
    std::optional<LineGroup> other_data_lines_;
};

} // namespace joybridge
