#pragma once

#include "sampling/edge_lines.hpp"
#include "sampling/sample.hpp"
#include "sampling/sampler.hpp"

namespace joybridge {

/// Passes on every edge of a mouse's lines, in the order in which they happened. Nothing is debounced or muted.
///
/// The kernel stamps each edge with its time, and keeps sixteen for each line. So this does not have to keep up
/// with the edges, but only to collect them before those sixteen places are full. It has two states:
///
///     still    The thread is woken by the first edge.
///     moving   Edges wake nobody, and are collected every millisecond. After some time with no edge, the lines'
///              levels are read in case an edge was lost, and the mouse is still again.
class EdgeCounter final : public InputSampler {
public:
    EdgeCounter(Clock& clock, EdgeLines& edges) : clock_(clock), edges_(edges) { waiting_.reserve(room); }

    void add(InputId id, Line& line);
    bool step(SampleSink& sink) override;
    [[nodiscard]] Duration step_time() const override { return 60us; }
    [[nodiscard]] Instant due() const override { return state_ == State::moving ? next_collection_ : never; }

private:
    enum class State { still, moving };
    static constexpr std::size_t room = 256;

    struct CountedLine {
        InputId id;
        Line* line;
        std::optional<bool> high; ///< As the decoder has been told.
    };

    struct WaitingEdge {
        Edge edge;
        std::size_t line;
    };

    /// Returns whether any edge has come.
    bool collect();
    bool send_until(Instant time, SampleSink& sink);
    bool send_levels(Instant now, SampleSink& sink);
    static bool send(CountedLine& line, const Edge& edge, SampleSink& sink);

    Clock& clock_;
    EdgeLines& edges_;
    std::vector<CountedLine> lines_;
    std::vector<pollfd> fds_;
    std::vector<WaitingEdge> waiting_; ///< Oldest first.
    State state_ = State::moving;
    Instant next_collection_;
    Instant still_from_;
};

} // namespace joybridge
