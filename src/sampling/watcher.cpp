#include "sampling/watcher.hpp"

namespace joybridge {

bool report_chatter(Contact& contact, Instant now, SampleSink& sink) {
    contact.report(false, now, sink);
    return sink.push({Sample::Kind::chattering, now, contact.id()});
}

void Watcher::add(const Contact& contact, Line& line) {
    switches_.push_back({contact, &edges_.add(line, clock_.now()), {}});
}

Instant Watcher::due() const {
    Instant next = never;
    for (const Switch& one : switches_)
        next = std::min(next, one.edge->stirred() ? one.edge->last_edge() : one.contact.reread_at());
    return next;
}

bool Watcher::step(SampleSink& sink) {
    // The second round puts a switch that closed during the first, the other half of a diagonal, in the same
    // report.
    bool sent = false;
    for (int round = 0; round < 2 && due() <= clock_.now(); ++round)
        sent |= read_due_switches(sink);
    return sent;
}

bool Watcher::read_due_switches(SampleSink& sink) {
    for (const Switch& one : switches_)
        if (one.edge->stirred())
            clock_.spin_until(one.edge->last_edge() + one.contact.glitch());

    const Instant now = clock_.now();
    for (Switch& one : switches_)
        if (one.edge->stirred() || now >= one.contact.reread_at()) {
            one.reading = one.edge->line().read();
            one.edge->mark_read();
        }
    edges_.collect(now);

    bool sent = false;
    for (Switch& one : switches_) {
        const auto reading = std::exchange(one.reading, std::nullopt);
        if (reading && !one.edge->calm())
            sent |= report_chatter(one.contact, now, sink);
        else if (reading && !one.edge->stirred())
            sent |= one.contact.report(one.contact.closed_at(*reading), now, sink);
    }
    return sent;
}

} // namespace joybridge
