#include "drivers/pad/pad_scheduler.hpp"

namespace joybridge {
namespace {

// The promise is 15%. The rest is for the thread's work that no pad's turn accounts for.
constexpr double pads_share = 0.14;
// The pads may run this far ahead of their share, so that a look need not wait for the read before it to be paid
// for.
constexpr Duration pads_credit = 6ms;
// No read takes this long. The kernel can charge a thread for time in which the whole machine stood still, and
// paying that off would leave the pads unread for seconds.
constexpr Duration longest_turn = 8ms;

} // namespace

PadScheduler::PadScheduler(Clock& clock) : clock_(clock), budget_(pads_share, pads_credit) {}

Instant PadScheduler::due(const PadReader& pad) const {
    return pad.urgent() ? pad.due() : std::max(pad.due(), budget_.next_start());
}

Instant PadScheduler::due() const {
    Instant next = never;
    for (const PadReader& pad : pads_)
        next = std::min(next, due(pad));
    return next;
}

bool PadScheduler::step(SampleSink& sink) {

    const Instant now = clock_.now();
    PadReader* next = nullptr;
    for (PadReader& pad : pads_)
        if (due(pad) <= now && (next == nullptr || pad.due() < next->due()))
            next = &pad;
    const Duration before = processor_time_ ? *processor_time_ : clock_.processor_time();
    const bool sent = next != nullptr && next->step(sink);

    // Counting from the end of the last call includes what it cost to go to sleep and to wake again.
    processor_time_ = clock_.processor_time();
    if (next != nullptr)
        budget_.spend(std::min(*processor_time_ - before, longest_turn), now);
    return sent;
}

} // namespace joybridge
