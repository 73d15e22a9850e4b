#pragma once

#include "sampling/contact.hpp"
#include "sampling/edge_lines.hpp"

#include <map>

namespace joybridge {

/// Reads switches that join a strobed line to a sensed one, by pulling one strobe low at a time.
///
/// Between scans all strobes are low, so any press makes an edge and idle sticks cost nothing. A closed switch
/// hides the edges of others on its line, so the scanner then runs each millisecond until all are open again.
class Scanner {
public:
    Scanner(Clock& clock, EdgeLines& edges) : clock_(clock), edges_(edges) {}

    void add(const Contact& contact, Line& strobe, Line& sense, Duration settle);
    /// Returns whether it sent a sample.
    bool step(SampleSink& sink);
    [[nodiscard]] Instant due() const;

private:
    struct Sense {
        EdgeLine* edge = nullptr;
        bool stuck_low = false;
    };
    struct Switch {
        Contact contact;
        Sense* sense;
    };
    struct Strobe {
        Line* line;
        Duration settle;
        std::vector<Switch> switches;
    };

    bool scan(Strobe& strobe, SampleSink& sink);
    void let_lines_rise(const Strobe& strobe);
    [[nodiscard]] bool all_open() const;
    void go_idle();

    Clock& clock_;
    EdgeLines& edges_;
    std::map<const Line*, Sense> senses_;
    std::vector<Strobe> strobes_;
    bool idle_ = false;
    Instant next_scan_ = never;
};

} // namespace joybridge
