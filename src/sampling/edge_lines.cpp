#include "sampling/edge_lines.hpp"

namespace joybridge {
namespace {

// 1.5 kHz, kept up for 50 ms: far more than a contact bounces, and about where the interrupts begin to cost.
constexpr Duration counting_time = 50ms;
constexpr int most_edges = 150;
constexpr Duration mute_time = 500ms;
constexpr Duration trial_time = 20ms;
constexpr int most_edges_on_trial = 24;

} // namespace

void EdgeLine::take_edges(Instant now) {
    const EdgeEvents edges = line_.take_edges();
    if (calm()) {
        stirred_ = true;
        last_edge_ = std::min(edges.last, now + 1ms);
        if (now - counting_since_ > counting_time)
            start_counting(now);
    }
    edges_ += edges.count;
    const int our_own = 2 * static_cast<int>(line_.chip().falls() - falls_before_);
    if (std::max(edges_ - our_own, 2 * changes_) > (calm() ? most_edges : most_edges_on_trial)) {
        line_.set_edges(false);
        stirred_ = true;
        state_ = State::muted;
        state_ends_ = now + mute_time;
    }
}

void EdgeLine::start_counting(Instant now) {
    counting_since_ = now;
    edges_ = changes_ = 0;
    falls_before_ = line_.chip().falls();
}

void EdgeLine::change_state(Instant now) {
    start_counting(now);
    if (state_ == State::muted) {
        state_ = line_.set_edges(true) ? State::on_trial : State::muted;
        state_ends_ = now + (state_ == State::on_trial ? trial_time : mute_time);
    } else {
        state_ = State::listening;
        state_ends_ = never;
        stirred_ = true;
    }
}

EdgeLine& EdgeLines::add(Line& line, Instant now) {
    for (EdgeLine& known : lines_)
        if (&known.line() == &line)
            return known;
    fds_.emplace_back();
    return lines_.emplace_back(line, now);
}

void EdgeLines::add_waker(const Line& line, std::function<bool()> is_wanted) {
    fds_.emplace_back();
    wakers_.emplace_back(&line, std::move(is_wanted));
}

void EdgeLines::list_fds(int wakeup_fd) {
    auto fd = fds_.begin();
    for (const EdgeLine& line : lines_)
        *fd++ = {line.line().edge_fd(), POLLIN, 0};
    for (const auto& [line, is_wanted] : wakers_)
        *fd++ = {is_wanted() ? line->edge_fd() : -1, POLLIN, 0};
    *fd = {wakeup_fd, POLLIN, 0};
}

void EdgeLines::collect(Instant now) {
    list_fds(-1);
    poll(fds_.data(), lines_.size(), 0);
    take_found(now);
}

void EdgeLines::take_found(Instant now) {
    auto fd = fds_.begin();
    for (EdgeLine& line : lines_) {
        if (std::exchange(fd++->revents, 0) != 0)
            line.take_edges(now);
        if (now >= line.state_ends_)
            line.change_state(now);
    }
}

bool EdgeLines::wait(const EventFd& wakeup, std::optional<Duration> timeout) {
    list_fds(wakeup.fd());
    const timespec limit = to_timespec(std::max(timeout.value_or(0ns), 0ns));
    int ready = ppoll(fds_.data(), fds_.size(), timeout ? &limit : nullptr, nullptr);
    if (fds_.back().revents != 0) {
        wakeup.clear();
        --ready;
    }
    return ready > 0;
}

Instant EdgeLines::due() const {
    Instant next = never;
    for (const EdgeLine& line : lines_)
        next = std::min(next, line.state_ends_);
    return next;
}

} // namespace joybridge
