#pragma once

#include "drivers/expander/expander_poller.hpp"
#include "output/pipeline.hpp"
#include "sampling/sample_ring.hpp"
#include "sampling/samplers.hpp"
#include "simulator/simulated.hpp"
#include "simulator/simulated_bus.hpp"

namespace joybridge {

/// What ThreadedEngine does, on one thread and a virtual clock: for the demo and the tests.
class VirtualEngine {
public:
    VirtualEngine(const Config& config, SimulatedChip& chip, VirtualClock& clock, Pipeline& pipeline)
        : chip_(chip), clock_(clock), pipeline_(pipeline), samplers_(config, chip, chip.clock()),
          expanders_(config, bus_, clock), timing_due_(samplers_.has_timing() ? Instant() : never) {}

    void run_until(Instant end) {
        while (clock_.now() < end) {
            if (clock_.now() >= timing_due_)
                timing_due_ = samplers_.run_timing(ring_) + wake_time;
            chip_.catch_up();
            if (samplers_.edges().wait(wakeup_, 0ns) || clock_.now() >= switches_due_)
                switches_due_ = samplers_.run_switches(pipeline_);
            const Instant expanders_due = expanders_.step(ring_);
            ring_.drain_into(pipeline_);
            const Instant next_change = chip_.catch_up();
            if (!samplers_.edges().wait(wakeup_, 0ns))
                clock_.sleep_until(std::min(
                    {end, timing_due_, expanders_due, switches_due_, next_change, pipeline_.tick(clock_.now())}));
        }
    }

private:
    static constexpr Duration wake_time = 6us;

    SimulatedChip& chip_;
    VirtualClock& clock_;
    Pipeline& pipeline_;
    Samplers samplers_;
    SimulatedBus bus_{chip_};
    ExpanderPoller expanders_;
    EventFd wakeup_;
    SampleRing ring_{wakeup_};
    Instant timing_due_;
    Instant switches_due_;
};

} // namespace joybridge
