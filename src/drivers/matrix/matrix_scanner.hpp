#pragma once

#include "sampling/edge_lines.hpp"
#include "sampling/sampler.hpp"
#include "sampling/switch_input.hpp"

namespace joybridge {

/// Reads switches that join a strobed line to a sensed one. All strobes rest low, so a press makes an edge.
///
///     1. look    An edge prompts a reading of its line. A line that is as it was needs nothing more, so the edges
///                that we cause ourselves start nothing. A high line, or one with a single switch, tells all.
///     2. probe   A closed switch hides the others on its line. So each millisecond its strobe is let go, and the
///                line must rise.
///     3. scan    Where these leave doubt, one strobe at a time is low while the lines in doubt are read.
class MatrixScanner final : public InputSampler {
public:
    MatrixScanner(Clock& clock, EdgeLines& edges) : clock_(clock), edges_(edges) {}

    void add(const SwitchInput& contact, Line& strobe, Line& sense, Duration settle);
    bool step(SampleSink& sink) override;
    [[nodiscard]] Duration step_time() const override { return 40us; }
    [[nodiscard]] Instant due() const override;

private:
    struct Switch {
        SwitchInput contact;
        Line* strobe;
    };
    struct Sense {
        EdgeLine* edge;
        std::vector<Switch> switches;
        bool in_doubt = false;
        bool stuck_low = false;

        [[nodiscard]] int closed() const;
        [[nodiscard]] bool hides_a_switch() const { return switches.size() > 1 && closed() > 0; }
        [[nodiscard]] Instant reread_at() const;
        Switch* switch_on(const Line* strobe);
    };

    bool look(Sense& sense, SampleSink& sink);
    bool probe_all(SampleSink& sink);
    void probe(Line* strobe);
    bool scan(SampleSink& sink);
    bool read_on(Line* strobe, SampleSink& sink);
    void hold_all();

    Clock& clock_;
    EdgeLines& edges_;
    std::vector<Sense> senses_;
    std::vector<Line*> strobes_;
    Duration settle_{};
    std::optional<Instant> settled_at_; ///< When the lines have followed the strobes' last fall.
    Instant next_probe_ = never;
    Instant rest_until_;
};

} // namespace joybridge
