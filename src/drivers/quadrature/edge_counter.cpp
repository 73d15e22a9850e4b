#include "drivers/quadrature/edge_counter.hpp"

#include <algorithm>
#include <utility>

namespace joybridge {
namespace {

constexpr Duration collection_period = 1ms;
constexpr Duration shortest_collection_period = 200us;
constexpr Duration time_to_become_still = 10ms;

// Each line's edges come through a kernel thread of its own, so an older edge may still be on its way.
constexpr Duration usual_delivery = 300us;
// An edge that has not come by then is lost.
constexpr Duration slowest_delivery = 5ms;

// This is 40,000 edges a second on one line.
constexpr Duration closest_edges_of_a_mouse = 25us;
constexpr int edges_to_judge_by = 4;

bool are_too_close(const EdgeEvents& edges) {
    const std::span<const Edge> kept = edges.kept();
    return edges.count >= edges_to_judge_by &&
           kept.back().time - kept.front().time < closest_edges_of_a_mouse * (std::ssize(kept) - 1);
}

bool may_have_lost_some(const EdgeEvents& edges) {
    return edges.count >= std::ssize(edges.each) || are_too_close(edges);
}

} // namespace

void EdgeCounter::add(SignalId id, Line& line) {
    lines_.push_back({id, &line});
    fds_.push_back({line.edge_fd(), POLLIN, 0});
    edges_.add_waker(line, [this] { return state_ == State::still; });
}

Instant EdgeCounter::due() const {
    Instant next = state_ == State::still ? never : next_collection_;
    for (const CountedLine& line : lines_)
        next = std::min(next, line.guard.trial_at());
    return next;
}

bool EdgeCounter::step(SampleSink& sink) {
    const Instant now = clock_.now();
    try_muted_lines(now);
    if (state_ == State::moving && now < next_collection_)
        return false;
    if (state_ == State::starting) {
        state_ = State::moving;
        send_levels(now, sink);
        return std::exchange(sent_, false);
    }

    const int most_edges = collect(now, sink);
    if (most_edges > 0)
        still_from_ = now + time_to_become_still;
    if (state_ == State::still && most_edges == 0)
        return false;

    // The next collection is to find the busiest line's places no more than half full.
    const Duration period = (now - std::exchange(last_collection_, now)) * 8 / std::max(most_edges, 1);
    next_collection_ = now + (std::exchange(state_, State::moving) == State::still
                                  ? usual_delivery
                                  : std::clamp(period, shortest_collection_period, collection_period));
    send_in_order(now, sink);
    if (now >= still_from_) {
        state_ = State::still;
        send_levels(now, sink);
    }
    return std::exchange(sent_, false);
}

void EdgeCounter::try_muted_lines(Instant now) {
    for (CountedLine& line : lines_)
        if (now >= line.guard.trial_at()) {
            line.guard.begin_trial(line.line->set_edges(true), now);
            // Its level is read when the mouse has become still again.
            state_ = State::moving;
            next_collection_ = now + collection_period;
            still_from_ = now + 3 * time_to_become_still;
        }
}

int EdgeCounter::collect(Instant now, SampleSink& sink) {
    for (std::size_t line = 0; line < lines_.size(); ++line)
        fds_[line] = {lines_[line].line->edge_fd(), POLLIN, 0};
    poll(fds_.data(), fds_.size(), 0);
    int most = 0;
    for (std::size_t line = 0; line < lines_.size(); line += 2)
        most = std::max(most, collect_axis(line, now, sink));
    return most;
}

int EdgeCounter::collect_axis(std::size_t first_line, Instant now, SampleSink& sink) {
    std::array<EdgeEvents, 2> found;
    for (std::size_t side = 0; side < found.size(); ++side)
        if (fds_[first_line + side].revents != 0)
            found.at(side) = lines_[first_line + side].line->take_edges();

    // With edges missing from both lines, the rest could spell a move the other way.
    const bool has_a_gap = coding_ == QuadratureDriver::Coding::gray_code &&
                           std::min(found[0].count, found[1].count) > 1 &&
                           std::ranges::any_of(found, may_have_lost_some);
    for (std::size_t side = 0; side < found.size(); ++side) {
        const std::size_t index = first_line + side;
        CountedLine& line = lines_[index];
        if (line.guard.mutes(is_a_flood(index, found.at(side), found.at(1 - side)), now)) {
            line.line->set_edges(false);
            std::erase_if(waiting_, [&](const WaitingEdge& waiting) { return waiting.line == index; });
            send_gap(line, Sample::Kind::chattering, now, sink);
        } else if (has_a_gap) {
            keep({{std::min(found[0].each[0].time, found[1].each[0].time)}, index, true});
        } else {
            for (const Edge& edge : found.at(side).kept())
                keep({edge, index});
        }
    }
    return std::max(found[0].count, found[1].count);
}

/// Only a Trak-Ball's pulse line changes much more often than the other line of its axis.
bool EdgeCounter::is_a_flood(std::size_t line, const EdgeEvents& own, const EdgeEvents& partners) const {
    const bool is_a_pulse = coding_ == QuadratureDriver::Coding::pulse_and_direction && line % 2 == 0;
    return are_too_close(own) || (!is_a_pulse && own.count >= partners.count + edges_to_judge_by);
}

void EdgeCounter::keep(const WaitingEdge& edge) {
    const auto time_of = [](const WaitingEdge& waiting) { return waiting.edge.time; };
    if (waiting_.size() < room)
        waiting_.insert(std::ranges::upper_bound(waiting_, edge.edge.time, {}, time_of), edge);
}

/// Whether the other line of this edge's axis has changed, although the kernel has yet to deliver that change.
bool EdgeCounter::partner_is_late(std::vector<WaitingEdge>::const_iterator edge) const {
    const std::size_t other = edge->line ^ 1U;
    const CountedLine& partner = lines_[other];
    // A line's own edges come in order, so a later one shows that none is missing before it.
    return partner.high && std::ranges::find(edge, waiting_.end(), other, &WaitingEdge::line) == waiting_.end() &&
           partner.high != (partner.line->read() == Level::high);
}

void EdgeCounter::send_in_order(Instant now, SampleSink& sink) {
    const auto is_ready = [&](auto edge) {
        const Duration age = now - edge->edge.time;
        return age >= slowest_delivery || (age >= usual_delivery && !partner_is_late(edge));
    };
    auto next = waiting_.begin();
    for (; next != waiting_.end() && is_ready(next); ++next)
        if (next->marks_a_gap)
            send_gap(lines_[next->line], Sample::Kind::disturbed, next->edge.time, sink);
        else
            send(lines_[next->line], next->edge, sink);
    waiting_.erase(waiting_.begin(), next);
}

void EdgeCounter::send_levels(Instant now, SampleSink& sink) {
    for (CountedLine& line : lines_)
        if (!line.guard.muted())
            send(line, {now, line.line->read() == Level::high}, sink);
}

/// An edge that leaves a line as it was is a glitch that the kernel saw only half of.
void EdgeCounter::send(CountedLine& line, const Edge& edge, SampleSink& sink) {
    if (std::exchange(line.high, edge.rose) != edge.rose)
        sent_ |= sink.push({edge.rose ? Sample::Kind::open : Sample::Kind::closed, edge.time, line.id});
}

void EdgeCounter::send_gap(CountedLine& line, Sample::Kind why, Instant time, SampleSink& sink) {
    line.high.reset();
    sent_ |= sink.push({why, time, line.id});
}

} // namespace joybridge
