#pragma once

#include "drivers/expander/expander_poller.hpp"
#include "output/pipeline.hpp"
#include "sampling/sample_ring.hpp"
#include "sampling/samplers.hpp"
#include "service/runtime/engine.hpp"
#include "service/runtime/realtime.hpp"

#include <thread>

namespace joybridge {

/// The realtime threads.
///
/// The timing thread times pots and passes its samples on through a ring. The input thread reads switches,
/// decodes and writes to uinput. The expander thread waits for the I2C bus, and has a ring of its own. Files,
/// sockets and the log are left to the thread that made this.
class ThreadedEngine final : public Engine {
public:
    /// `mutex` guards the pipeline. Throws Error.
    ThreadedEngine(const Config& config, Chip& chip, std::unique_ptr<I2cBus> bus, Clock& clock, Pipeline& pipeline,
                   PriorityMutex& mutex);

    [[nodiscard]] bool realtime() const override { return realtime_; }
    /// A stuck I2C bus is no reason to restart the service, so the expander thread does not count.
    bool made_progress() override;
    void wake() override { wakeup_.signal(); }

private:
    void run_input(const std::stop_token& stop);
    void run_timing(const std::stop_token& stop);
    void run_expanders(const std::stop_token& stop);

    Chip& chip_;
    Clock& clock_;
    Pipeline& pipeline_;
    PriorityMutex& mutex_;
    Samplers samplers_;
    EventFd wakeup_;
    SampleRing ring_{wakeup_};
    std::unique_ptr<I2cBus> bus_;
    ExpanderPoller expanders_;
    SampleRing expander_ring_{wakeup_};
    std::atomic<bool> input_ran_ = true;
    std::atomic<bool> timing_ran_ = true;
    bool realtime_ = false;
    // These are last, so that they are joined first. The header's ports play on while a stuck bus is waited for.
    std::jthread input_thread_;
    std::jthread timing_thread_;
    std::jthread expander_thread_;
};

} // namespace joybridge
