#pragma once

#include "gpio/clock.hpp"
#include "gpio/line.hpp"
#include "model/sample.hpp"

#include <poll.h>

#include <deque>
#include <functional>
#include <vector>

namespace joybridge {

/// A line with an edge interrupt, which is turned off for as long as the line chatters.
///
///     listening --too many edges--> muted --a while--> on trial --quiet--> listening
///                                     ^---------more edges---'
///
/// Whenever we pull any line low, a cable's capacitance or a closed switch may give this one two edges, which may
/// be delivered late. So that many are never counted. Chatter that hides among them still changes what is read.
class EdgeLine {
public:
    EdgeLine(Line& line, Instant now) : line_(line), last_edge_(now) {}

    [[nodiscard]] Line& line() const { return line_; }
    /// While this is false the line's switches count as open.
    [[nodiscard]] bool calm() const { return state_ == State::listening; }
    /// Whether anything has happened since the last call of mark_read().
    [[nodiscard]] bool stirred() const { return stirred_; }
    [[nodiscard]] Instant last_edge() const { return last_edge_; }
    void mark_read() { stirred_ = false; }
    /// The level has changed, and lasted. No strobe of ours does that.
    void count_change() { ++changes_; }
    /// When to read again to confirm a level that was read at `first`. An edge in between may be delivered too late
    /// to tell, so the two readings are never close together.
    [[nodiscard]] Instant confirm_at(Instant first, Duration glitch) const {
        return std::max(last_edge_ + glitch, first + glitch / 3);
    }

private:
    friend class EdgeLines;
    enum class State { listening, muted, on_trial };

    void take_edges(Instant now);
    void change_state(Instant now);
    void start_counting(Instant now);

    Line& line_;
    State state_ = State::listening;
    Instant state_ends_ = never;
    bool stirred_ = true;
    Instant last_edge_;
    Instant counting_since_;
    int edges_ = 0;
    int changes_ = 0;
    unsigned falls_before_ = 0;
};

/// All such lines, so that one system call serves them.
class EdgeLines {
public:
    EdgeLine& add(Line& line, Instant now);
    /// Adds a line whose edges someone else takes. They end a wait() whenever `is_wanted` says so.
    void add_waker(const Line& line, std::function<bool()> is_wanted);

    /// Takes the edges that have come, without waiting.
    void collect(Instant now);
    /// The same, of the edges that the last wait() found.
    void take_found(Instant now);
    /// Sleeps until an edge comes, the eventfd is signalled or `timeout` has passed. Returns whether an edge came.
    bool wait(const EventFd& wakeup, std::optional<Duration> timeout);
    /// When collect() has work to do even if no edge comes.
    [[nodiscard]] Instant due() const;

private:
    void list_fds(int wakeup_fd);

    std::deque<EdgeLine> lines_;
    std::vector<std::pair<const Line*, std::function<bool()>>> wakers_;
    std::vector<pollfd> fds_{1}; ///< One for each line, one for each waker, and then the eventfd.
};

} // namespace joybridge
