#include "drivers/matrix/matrix_scanner.hpp"

namespace joybridge {
namespace {

constexpr Duration hidden_press_period = 1200us;
constexpr Duration longest_rise = 500us;

} // namespace

int MatrixScanner::Sense::closed() const {
    return static_cast<int>(
        std::ranges::count_if(switches, [](const Switch& one) { return one.contact.closed(); }));
}

Instant MatrixScanner::Sense::reread_at() const {
    Instant next = never;
    for (const Switch& one : switches)
        next = std::min(next, one.contact.reread_at());
    return next;
}

MatrixScanner::Switch* MatrixScanner::Sense::switch_on(const Line* strobe) {
    const auto found = std::ranges::find(switches, strobe, &Switch::strobe);
    return found == switches.end() ? nullptr : &*found;
}

void MatrixScanner::add(const SwitchInput& contact, Line& strobe, Line& sense, Duration settle) {
    EdgeLine* edge = &edges_.add(sense, clock_.now());
    auto known = std::ranges::find(senses_, edge, &Sense::edge);
    if (known == senses_.end())
        known = senses_.insert(known, {edge, {}});
    known->switches.push_back({contact, &strobe});
    if (std::ranges::count(strobes_, &strobe) == 0)
        strobes_.push_back(&strobe);
    settle_ = std::max(settle_, settle);
}

Instant MatrixScanner::due() const {
    Instant next = next_probe_;
    for (const Sense& sense : senses_)
        next = std::min(next, sense.edge->stirred() ? sense.edge->last_edge() : sense.reread_at());
    return std::max(next, rest_until_);
}

bool MatrixScanner::step(SampleSink& sink) {
    const Instant start = clock_.now();
    if (start < due())
        return false;
    if (!settled_at_) {
        hold_all();
        clock_.spin_until(*settled_at_);
    }
    bool sent = false;
    for (Sense& sense : senses_)
        if (sense.edge->stirred() || start >= sense.reread_at())
            sent |= look(sense, sink);
    const bool probing = start >= next_probe_;
    if (probing)
        sent |= probe_all(sink);
    if (std::ranges::any_of(senses_, &Sense::in_doubt))
        sent |= scan(sink);

    if (std::ranges::none_of(senses_, &Sense::hides_a_switch))
        next_probe_ = never;
    else if (probing || next_probe_ == never)
        next_probe_ = start + hidden_press_period;
    return sent;
}

bool MatrixScanner::look(Sense& sense, SampleSink& sink) {
    EdgeLine& edge = *sense.edge;
    const Instant start = clock_.now();
    // While a switch of this line is closed, the line is read again anyway.
    if (edge.stirred() && sense.closed() == 0)
        sense.switches[0].contact.look_again(start);
    edge.mark_read();
    const bool low = edge.calm() && edge.line().read() == Level::low;
    if (edge.calm() && low != (sense.closed() > 0)) {
        clock_.spin_until(std::max(*settled_at_, edge.confirm_at(start, sense.switches[0].contact.glitch())));
        if (low != (edge.line().read() == Level::low))
            return false;
        edge.count_change();
    } else if (edge.calm() && start < sense.reread_at()) {
        return false;
    }
    sense.in_doubt = low && sense.switches.size() > 1;
    if (sense.in_doubt)
        return false;

    bool sent = false;
    const Instant now = clock_.now();
    for (Switch& one : sense.switches)
        sent |= edge.calm() ? one.contact.report(low, now, sink) : report_chatter(one.contact, now, sink);
    return sent;
}

bool MatrixScanner::probe_all(SampleSink& sink) {
    for (Line* strobe : strobes_)
        probe(strobe);
    // Taking our own edges now saves going round the thread's loop for them.
    edges_.collect(clock_.now());
    bool sent = false;
    for (Sense& sense : senses_)
        if (sense.edge->stirred() && !sense.in_doubt)
            sent |= look(sense, sink);
    return sent;
}

void MatrixScanner::probe(Line* strobe) {
    std::optional<Instant> deadline;
    for (Sense& sense : senses_) {
        const Switch* one = sense.switch_on(strobe);
        if (one == nullptr || !one->contact.closed() || !sense.hides_a_switch())
            continue;
        sense.in_doubt |= sense.closed() > 1;
        if (sense.in_doubt)
            continue;
        if (!deadline) {
            strobe->release();
            deadline = clock_.now() + settle_;
        }
        sense.in_doubt = !wait_until_high(sense.edge->line(), clock_, *deadline);
    }
    if (deadline) {
        strobe->hold_low();
        settled_at_ = clock_.now() + settle_;
    }
}

bool MatrixScanner::scan(SampleSink& sink) {
    const Instant start = clock_.now();
    for (Line* strobe : strobes_)
        strobe->release();
    bool sent = false;
    for (Line* strobe : strobes_)
        sent |= read_on(strobe, sink);
    hold_all();
    for (Sense& sense : senses_)
        sense.in_doubt = false;
    // A slow scan must still leave the processor to others.
    const Instant end = clock_.now();
    rest_until_ = end + (end - start) / 2;
    return sent;
}

bool MatrixScanner::read_on(Line* strobe, SampleSink& sink) {
    const auto is_asked = [&](Sense& sense) { return sense.in_doubt && sense.switch_on(strobe) != nullptr; };
    if (std::ranges::none_of(senses_, is_asked))
        return false;
    // A line that the last strobe pulled low would pass for a press on this one.
    const Instant deadline = clock_.now() + std::max(longest_rise, settle_);
    for (Sense& sense : senses_)
        if (is_asked(sense))
            sense.stuck_low = !wait_until_high(sense.edge->line(), clock_, sense.stuck_low ? Instant() : deadline);

    strobe->hold_low();
    clock_.spin_until(clock_.now() + settle_);
    bool sent = false;
    for (Sense& sense : senses_)
        if (is_asked(sense)) {
            SwitchInput& contact = sense.switch_on(strobe)->contact;
            const bool closed = read_steadily(contact, sense.edge->line(), clock_);
            sent |= contact.report(closed, clock_.now(), sink);
        }
    strobe->release();
    return sent;
}

void MatrixScanner::hold_all() {
    for (Line* strobe : strobes_)
        strobe->hold_low();
    settled_at_ = clock_.now() + settle_;
}

} // namespace joybridge
