#pragma once

#include "drivers/quadrature/flood_guard.hpp"
#include "drivers/quadrature/quadrature_driver.hpp"
#include "sampling/edge_lines.hpp"
#include "sampling/sampler.hpp"

#include <vector>

namespace joybridge {

/// Passes on every edge of a mouse's lines, in the order in which they happened. Nothing is debounced.
///
/// The kernel stamps each edge with its time, and keeps sixteen for each line. So this does not have to keep up
/// with the edges, but only to collect them before those sixteen places are full. Its states are:
///
///     starting   The decoder has yet to be told the lines' levels.
///     still      The thread is woken by the first edge.
///     moving     Edges wake nobody. They are collected every millisecond, or sooner if they come quickly.
///
/// After some time with no edge, the lines' levels are read in case an edge was lost, and the state is `still`
/// again.
class EdgeCounter final : public InputSampler {
public:
    EdgeCounter(Clock& clock, EdgeLines& edges, QuadratureDriver::Coding coding)
        : clock_(clock), edges_(edges), coding_(coding) {
        waiting_.reserve(room);
    }

    /// The two lines of an axis are added one after the other.
    void add(SignalId id, Line& line);

    bool step(SampleSink& sink) override;
    [[nodiscard]] Duration step_time() const override { return 60us; }
    [[nodiscard]] Instant due() const override;

private:
    enum class State { starting, still, moving };

    static constexpr std::size_t room = 256;

    struct CountedLine {
        SignalId id;
        Line* line;
        std::optional<bool> high; ///< As the decoder has been told.
        FloodGuard guard;
    };

    struct WaitingEdge {
        Edge edge;
        std::size_t line;
        bool marks_a_gap = false; ///< It stands for edges that cannot be put in order.
    };

    /// Returns the most edges that any line has had.
    int collect(Instant now, SampleSink& sink);
    int collect_axis(std::size_t first_line, Instant now, SampleSink& sink);
    [[nodiscard]] bool is_a_flood(std::size_t line, const EdgeEvents& own, const EdgeEvents& partners) const;
    void keep(const WaitingEdge& edge);
    void try_muted_lines(Instant now);
    [[nodiscard]] bool partner_is_late(std::vector<WaitingEdge>::const_iterator edge) const;
    void send_in_order(Instant now, SampleSink& sink);
    void send_levels(Instant now, SampleSink& sink);
    void send(CountedLine& line, const Edge& edge, SampleSink& sink);
    void send_gap(CountedLine& line, Sample::Kind why, Instant time, SampleSink& sink);

    Clock& clock_;
    EdgeLines& edges_;
    QuadratureDriver::Coding coding_;
    std::vector<CountedLine> lines_;
    std::vector<pollfd> fds_;
    std::vector<WaitingEdge> waiting_; ///< Oldest first.
    State state_ = State::starting;
    Instant last_collection_;
    Instant next_collection_;
    Instant still_from_;
    bool sent_ = false; ///< In this step.
};

} // namespace joybridge
