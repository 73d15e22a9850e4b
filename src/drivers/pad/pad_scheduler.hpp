#pragma once

#include "drivers/pad/pad_reader.hpp"
#include "sampling/cpu_budget.hpp"
#include "sampling/sampler.hpp"

#include <deque>

namespace joybridge {

/// Every pad of a config. Together they keep within a share of one core, on any board and with any settings. When
/// they have used their share, the next read waits, and the pad that has waited longest goes first.
class PadScheduler final : public InputSampler {
public:
    explicit PadScheduler(Clock& clock);

    /// `waveform` is as for PadReader.
    void add(std::size_t port_index, const Port& port, const PadProtocol& waveform, const LineOf& line_of) {
        pads_.emplace_back(clock_, port_index, port, waveform, line_of);
    }
    /// Serves one pad if any is due. Returns whether it sent a sample.
    bool step(SampleSink& sink) override;
    [[nodiscard]] Duration step_time() const override { return 200us; }
    [[nodiscard]] Instant due() const override;

private:
    [[nodiscard]] Instant due(const PadReader& pad) const;

    Clock& clock_;
    std::deque<PadReader> pads_;
    std::optional<Duration> processor_time_; ///< At the end of the last call of step().
    CpuBudget budget_;
};

} // namespace joybridge
