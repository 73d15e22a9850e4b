#include "drivers/packet/packet_trial.hpp"

#include "drivers/packet/packet_pace.hpp"

namespace joybridge {
namespace {

constexpr Duration trial_length = 300ms;

/// For how long the reader has to poll without a break, from the moment at which it lets the trigger go.
Duration window_of(const PacketProtocol& protocol, const PacketLayout& layout, PacketLayout::Framing framing) {
    const bool waits_for_the_end = protocol.trigger && !framing.repeats;
    return layout.answers_after + 2 * layout.half_period * framing.clocks +
           (waits_for_the_end ? protocol.next_clock : 0ns);
}

} // namespace

std::vector<PacketTrial> try_packets(const PacketProtocol& protocol, PacketLines& lines, Clock& clock,
                                     Duration kernel_call) {
    const auto try_mode = [&](const PacketLayout& layout, PacketLayout::Framing framing) {
        PacketPace pace(protocol);
        int sound = 0;
        std::uint64_t spoilt_in_a_row = 0;
        bool always_slow = true;
        for (Instant due = clock.now(), over = due + trial_length; due < over;) {
            clock.sleep_until(due);
            const Instant start = clock.now();
            const Duration asking = protocol.trigger ? 2 * kernel_call + pace.trigger_length() : 0ns;
            clock.spin_until(start + asking);
            const auto seen = lines.rehearse(window_of(protocol, layout, framing) - asking, layout.half_period);
            const Instant end = clock.now();

            const bool is_slow = asking > protocol.soonest_answer || layout.outruns(seen.shortest_poll);
            always_slow &= is_slow;
            spoilt_in_a_row = is_slow || seen.longest_poll > layout.half_period ? spoilt_in_a_row + 1 : 0;
            sound += spoilt_in_a_row == 0 ? 1 : 0;
            due = std::max(start + pace.period_in_play(end - start), end + pace.rest(spoilt_in_a_row));
        }
        return PacketTrial{&layout, framing.bits_per_clock, sound / Seconds(trial_length).count(),
                           always_slow ? PacketLoss::slow_pins : PacketLoss::interrupts};
    };

    std::vector<PacketTrial> trials;
    for (const PacketLayout& layout : protocol.layouts)
        for (const PacketLayout::Framing framing : layout.framings)
            trials.push_back(try_mode(layout, framing));
    return trials;
}

} // namespace joybridge
