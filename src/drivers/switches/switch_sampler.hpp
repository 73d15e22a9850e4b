#pragma once

#include "sampling/edge_lines.hpp"
#include "sampling/sampler.hpp"
#include "sampling/switch_input.hpp"

namespace joybridge {

/// Reads switches that have a line to themselves, when an edge says that something has happened.
///
/// An edge is only a prompt. Its direction is not believed, since the kernel can mislabel a bounce. The level
/// is read at once and, if it has changed, again when the glitch time has passed. It counts if the two agree and no
/// further edge has come.
class SwitchSampler final : public InputSampler {
public:
    SwitchSampler(Clock& clock, EdgeLines& edges) : clock_(clock), edges_(edges) {}

    /// `in_step` lines are all read when one is, as one contact may move several.
    void add(const SwitchInput& contact, Line& line, bool in_step);
    bool step(SampleSink& sink) override;
    [[nodiscard]] Duration step_time() const override { return 20us; }
    [[nodiscard]] Instant due() const override;

private:
    struct Switch {
        SwitchInput contact;
        EdgeLine* edge;
        bool in_step;
        std::optional<bool> reading; ///< Whether it was closed, in the round that is under way.
    };

    bool read_due_switches(SampleSink& sink);

    Clock& clock_;
    EdgeLines& edges_;
    std::vector<Switch> switches_;
};

} // namespace joybridge
