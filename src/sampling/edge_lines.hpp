#pragma once

#include "gpio/line.hpp"
#include "sampling/sample.hpp"

#include <poll.h>

#include <deque>
#include <vector>

namespace joybridge {

/// A line with an edge interrupt, which is turned off for as long as the line chatters.
///
///     listening --too many edges--> muted --a while--> on trial --quiet--> listening
///                                     ^---------more edges---'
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
    /// Edges that a scan causes are no chatter.
    void excuse(int edges) { count_ -= edges; }

private:
    friend class EdgeLines;
    enum class State { listening, muted, on_trial };

    void take_edges(Instant now);
    void move_on(Instant now);

    Line& line_;
    State state_ = State::listening;
    Instant state_ends_ = never;
    bool stirred_ = true;
    Instant last_edge_;
    Instant counting_since_;
    int count_ = 0;
};

/// All such lines, so that one system call serves them.
class EdgeLines {
public:
    EdgeLine& add(Line& line, Instant now);

    /// Takes the edges that have come, without waiting.
    void collect(Instant now);
    /// Sleeps until an edge comes, the bell rings or `timeout` has passed. Returns whether an edge came.
    bool wait(const Doorbell& bell, std::optional<Duration> timeout);
    /// When collect() has work to do even if no edge comes.
    [[nodiscard]] Instant due() const;

private:
    void list_fds(int bell_fd);

    std::deque<EdgeLine> lines_;
    std::vector<pollfd> fds_{1}; ///< One for each line, then the bell's.
};

} // namespace joybridge
