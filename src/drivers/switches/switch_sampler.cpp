#include "drivers/switches/switch_sampler.hpp"

namespace joybridge {

void SwitchSampler::add(const SwitchInput& contact, Line& line, bool in_step) {
    switches_.push_back({contact, &edges_.add(line, clock_.now()), in_step, {}});
}

Instant SwitchSampler::due() const {
    Instant next = never;
    for (const Switch& one : switches_)
        next = std::min(next, one.edge->stirred() ? one.edge->last_edge() : one.contact.reread_at());
    return next;
}

bool SwitchSampler::step(SampleSink& sink) {
    // The second round puts a switch that closed during the first, the other half of a diagonal, in the same
    // report.
    bool sent = false;
    for (int round = 0; round < 2 && due() <= clock_.now(); ++round)
        sent |= read_due_switches(sink);
    return sent;
}

bool SwitchSampler::read_due_switches(SampleSink& sink) {
    const auto is_closed = [](const Switch& one) { return one.contact.closed_at(one.edge->line().read()); };
    const auto has_changed = [](const Switch& one) { return one.reading == !one.contact.closed(); };
    const Instant start = clock_.now();
    const auto is_due = [&](const Switch& one) { return one.edge->stirred() || start >= one.contact.reread_at(); };
    const bool all_in_step =
        std::ranges::any_of(switches_, [&](const Switch& one) { return one.in_step && is_due(one); });
    Instant confirm_at;
    for (Switch& one : switches_)
        if (is_due(one) || (one.in_step && all_in_step && one.edge->calm())) {
            if (one.edge->stirred())
                one.contact.look_again(start);
            one.edge->mark_read();
            one.reading = one.edge->calm() && is_closed(one);
            if (has_changed(one))
                confirm_at = std::max(confirm_at, one.edge->confirm_at(start, one.contact.glitch()));
        }
    clock_.spin_until(confirm_at);
    const Instant now = clock_.now();
    for (Switch& one : switches_)
        if (has_changed(one) && one.edge->calm()) {
            if (is_closed(one) == one.reading)
                one.edge->count_change();
            else
                one.reading.reset();
        }
    edges_.collect(now);

    bool sent = false;
    for (Switch& one : switches_) {
        const auto closed = std::exchange(one.reading, std::nullopt);
        if (closed && !one.edge->calm())
            sent |= report_chatter(one.contact, now, sink);
        else if (closed && !one.edge->stirred())
            sent |= one.contact.report(*closed, now, sink);
    }
    return sent;
}

} // namespace joybridge
