#pragma once

#include "base/units.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace joybridge {

enum class Role;

/// Bit 0 is the first to arrive.
using PacketBits = std::uint64_t;

/// A number in a packet. Some have their high part in another place.
struct PacketField {
    int first = 0;
    int count = 1;
    int high_first = 0;
    int high_count = 0;

    [[nodiscard]] unsigned cut(PacketBits bits) const {
        const auto part = [&](int from, int width) {
            return static_cast<unsigned>(bits >> from) & ((1U << width) - 1);
        };
        return part(first, count) | part(high_first, high_count) << count;
    }
    [[nodiscard]] unsigned most() const { return (1U << (count + high_count)) - 1; }
};

/// What one kind of stick sends.
struct PacketLayout {
    struct Framing {
        int clocks;
        int bits_per_clock;
        /// The stick sends these clocks several times over. The first copy has all the checks, and so is enough.
        bool repeats = false;
    };
    struct ControlField {
        Role role;
        std::size_t slot;
        PacketField field;
    };

    const char* model;
    const char* title;
    Duration answers_after; ///< From the trigger to the first pulse of its clock.
    Duration half_period;   ///< Of its clock, at the quickest.
    std::vector<Framing> framings;
    bool (*is_sound)(PacketBits bits);
    bool pressed_is_high = false;
    std::vector<ControlField> controls;
    std::optional<PacketField> hat; ///< 0 is its centre, and 1 to 8 run clockwise from up.

    /// Whether polls that each take this long can miss a pulse of its clock, even with no interrupt.
    [[nodiscard]] bool outruns(Duration poll) const;
    /// Whether a packet shows a hand on the stick: something is pressed, or an axis is no longer as in `resting`.
    [[nodiscard]] bool shows_a_hand(PacketBits bits, PacketBits resting) const;
};

/// How a family of sticks sends packets on a clock of its own. Its lines are those with Role::data, the clock
/// first.
struct PacketProtocol {
    /// For how long the trigger is let go. With none, the stick repeats its packet without a break.
    std::optional<Duration> trigger;
    /// A stick may begin its packet this soon after the trigger is let go, so polling must have begun by then.
    Duration soonest_answer;
    /// The gaps between the triggers that bring a stick out of its analog mode.
    std::vector<Duration> wake_gaps;
    bool reads_on_rise = true;
    Duration first_clock; ///< The longest wait for it.
    Duration next_clock;
    Duration least_period;
    double processor_share = 0; ///< Longer packets are read less often, to keep to this.
    std::vector<PacketLayout> layouts;

    [[nodiscard]] Duration shortest_half_period() const;
    [[nodiscard]] Duration longest_half_period() const;
    /// No whole packet can hide between two polls that are this far apart, so such a gap does not spoil a silence.
    [[nodiscard]] Duration longest_gap_in_silence() const { return 4 * shortest_half_period(); }
};

} // namespace joybridge
