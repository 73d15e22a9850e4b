#include "ways/count/edge_counter.hpp"

#include <algorithm>

namespace joybridge {
namespace {

constexpr Duration collection_period = 1ms;
constexpr Duration time_to_become_still = 10ms;
// Each line's edges come through a kernel thread of its own, so an older edge may be on its way for this long.
constexpr Duration slowest_delivery = 300us;

} // namespace

void EdgeCounter::add(InputId id, Line& line) {
    lines_.push_back({id, &line, std::nullopt});
    fds_.push_back({line.edge_fd(), POLLIN, 0});
    edges_.add_waker(line, [this] { return state_ == State::still; });
}

bool EdgeCounter::step(SampleSink& sink) {
    const Instant now = clock_.now();
    if (state_ == State::moving && now < next_collection_)
        return false;
    // The decoder needs the first levels before it can count any edge.
    if (!lines_[0].high)
        return send_levels(now, sink);

    if (collect())
        still_from_ = now + time_to_become_still;
    if (state_ == State::still && waiting_.empty())
        return false;
    next_collection_ =
        now + (std::exchange(state_, State::moving) == State::still ? slowest_delivery : collection_period);
    const bool sent = send_until(now - slowest_delivery, sink);
    if (now < still_from_)
        return sent;
    state_ = State::still;
    return send_levels(now, sink) || sent;
}

bool EdgeCounter::collect() {
    if (poll(fds_.data(), fds_.size(), 0) <= 0)
        return false;
    const auto time_of = [](const WaitingEdge& waiting) { return waiting.edge.time; };
    for (std::size_t line = 0; line < lines_.size(); ++line) {
        const Edges edges = fds_[line].revents != 0 ? lines_[line].line->take_edges() : Edges();
        for (const Edge& edge : edges.kept())
            if (waiting_.size() < room)
                waiting_.insert(std::ranges::upper_bound(waiting_, edge.time, {}, time_of), {edge, line});
    }
    return true;
}

bool EdgeCounter::send_until(Instant time, SampleSink& sink) {
    bool sent = false;
    auto next = waiting_.begin();
    for (; next != waiting_.end() && next->edge.time <= time; ++next)
        sent |= send(lines_[next->line], next->edge, sink);
    waiting_.erase(waiting_.begin(), next);
    return sent;
}

bool EdgeCounter::send_levels(Instant now, SampleSink& sink) {
    bool sent = false;
    for (CountedLine& line : lines_)
        sent |= send(line, {now, line.line->read() == Level::high}, sink);
    return sent;
}

/// An edge that leaves a line as it was is a glitch that the kernel saw only half of.
bool EdgeCounter::send(CountedLine& line, const Edge& edge, SampleSink& sink) {
    return std::exchange(line.high, edge.rose) != edge.rose &&
           sink.push({edge.rose ? Sample::Kind::open : Sample::Kind::closed, edge.time, line.id});
}

} // namespace joybridge
