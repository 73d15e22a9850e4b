#include "sampling/scanner.hpp"

#include "sampling/watcher.hpp"

namespace joybridge {
namespace {

constexpr Duration scan_period = 1ms;
constexpr Duration longest_rise = 500us;

} // namespace

void Scanner::add(const Contact& contact, Line& strobe, Line& sense, Duration settle) {
    next_scan_ = clock_.now();
    Sense& known_sense = senses_[&sense];
    known_sense.edge = &edges_.add(sense, next_scan_);
    auto known = std::ranges::find(strobes_, &strobe, &Strobe::line);
    if (known == strobes_.end())
        known = strobes_.insert(known, {&strobe, settle, {}});
    known->settle = std::max(known->settle, settle);
    known->switches.push_back({contact, &known_sense});
}

Instant Scanner::due() const {
    if (idle_)
        for (const auto& [line, sense] : senses_)
            if (sense.edge->stirred())
                return sense.edge->last_edge();
    return next_scan_;
}

bool Scanner::step(SampleSink& sink) {
    const Instant start = clock_.now();
    if (start < due())
        return false;
    idle_ = false;
    for (const Strobe& strobe : strobes_)
        strobe.line->release();

    bool sent = false;
    for (Strobe& strobe : strobes_)
        sent |= scan(strobe, sink);
    for (const Strobe& strobe : strobes_)
        strobe.line->hold_low();
    // A slow scan must still leave the processor to others.
    const Instant end = clock_.now();
    next_scan_ = std::max(start + scan_period, end + (end - start));
    if (all_open())
        go_idle();
    else
        edges_.collect(end);
    return sent;
}

/// A line that the last strobe pulled low would pass for a press on this one.
void Scanner::let_lines_rise(const Strobe& strobe) {
    const Instant deadline = clock_.now() + std::max(longest_rise, strobe.settle);
    for (const Switch& one : strobe.switches) {
        Sense& sense = *one.sense;
        if (sense.edge->calm())
            sense.stuck_low = !wait_until_high(sense.edge->line(), clock_, sense.stuck_low ? Instant() : deadline);
    }
}

bool Scanner::scan(Strobe& strobe, SampleSink& sink) {
    let_lines_rise(strobe);
    strobe.line->hold_low();
    clock_.spin_until(clock_.now() + strobe.settle);
    bool sent = false;
    for (Switch& one : strobe.switches) {
        EdgeLine& edge = *one.sense->edge;
        if (!edge.calm()) {
            sent |= report_chatter(one.contact, clock_.now(), sink);
            continue;
        }
        const bool closed = read_steadily(one.contact, edge.line(), clock_);
        sent |= one.contact.report(closed, clock_.now(), sink);
        edge.excuse(closed ? 4 : 0);
    }
    strobe.line->release();
    return sent;
}

bool Scanner::all_open() const {
    return std::ranges::all_of(strobes_, [](const Strobe& strobe) {
        return std::ranges::all_of(strobe.switches, [](const Switch& one) {
            return !one.contact.closed() && one.contact.reread_at() == never;
        });
    });
}

void Scanner::go_idle() {
    clock_.spin_until(clock_.now() + std::ranges::max_element(strobes_, {}, &Strobe::settle)->settle);
    edges_.collect(clock_.now());
    idle_ = true;
    // The edge of a switch that closed just now has gone with those of the scan, so look at the levels.
    bool pressed = false;
    for (const auto& [line, sense] : senses_) {
        sense.edge->mark_read();
        pressed |= sense.edge->calm() && sense.edge->line().read() == Level::low;
    }
    if (!pressed)
        next_scan_ = never;
}

} // namespace joybridge
