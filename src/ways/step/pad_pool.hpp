#pragma once

#include "sampling/allowance.hpp"
#include "sampling/sampler.hpp"
#include "ways/step/stepper.hpp"

#include <deque>

namespace joybridge {

/// Every pad of a plan. Together they keep within a share of one core, on any board and with any settings. When
/// they have used their share, the next read waits, and the pad that has waited longest goes first.
class PadPool final : public InputSampler {
public:
    explicit PadPool(Clock& clock);

    /// `waveform` is as for Stepper.
    void add(std::size_t port_index, const Port& port, const PadProtocol& waveform, const LineOf& line_of) {
        pads_.emplace_back(clock_, port_index, port, waveform, line_of);
    }
    /// Serves one pad if any is due. Returns whether it sent a sample.
    bool step(SampleSink& sink) override;
    [[nodiscard]] Duration step_time() const override { return 200us; }
    [[nodiscard]] Instant due() const override;

private:
    [[nodiscard]] Instant due(const Stepper& pad) const;

    Clock& clock_;
    std::deque<Stepper> pads_;
    std::optional<Duration> processor_time_; ///< At the end of the last call of step().
    Allowance allowance_;
};

} // namespace joybridge
