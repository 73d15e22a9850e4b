#include "service/runtime/threaded_engine.hpp"

#include <mutex>

namespace joybridge {

ThreadedEngine::ThreadedEngine(const Config& config, Chip& chip, std::unique_ptr<I2cBus> bus, Clock& clock,
                               Pipeline& pipeline, PriorityMutex& mutex)
    : chip_(chip), clock_(clock), pipeline_(pipeline), mutex_(mutex), samplers_(config, chip, clock),
      bus_(std::move(bus)), expanders_(config, *bus_, clock),
      input_thread_([this](const std::stop_token& stop) { run_input(stop); }) {
    realtime_ = make_realtime(input_thread_.native_handle(), input_priority);
    if (samplers_.has_timing()) {
        timing_thread_ = std::jthread([this](const std::stop_token& stop) { run_timing(stop); });
        realtime_ &= make_realtime(timing_thread_.native_handle(), timing_priority);
    }
    if (config.has_expanders()) {
        expander_thread_ = std::jthread([this](const std::stop_token& stop) { run_expanders(stop); });
        realtime_ &= make_realtime(expander_thread_.native_handle(), expander_priority);
    }
}

bool ThreadedEngine::made_progress() {
    const bool input_ran = input_ran_.exchange(false);
    const bool timing_ran = timing_ran_.exchange(false) || !samplers_.has_timing();
    // An idle input thread sleeps for ever, so it is asked to show that it can still wake.
    wakeup_.signal();
    return input_ran && timing_ran;
}

void ThreadedEngine::run_input(const std::stop_token& stop) {
    prepare_thread("jb-input");
    const std::stop_callback on_stop(stop, [this] { wakeup_.signal(); });
    Instant switches_due;
    for (bool edge = false; !stop.stop_requested() && !chip_.lost();) {
        Instant due;
        {
            const std::scoped_lock lock(mutex_);
            if (edge || clock_.now() >= switches_due)
                switches_due = samplers_.run_switches(pipeline_);
            ring_.drain_into(pipeline_);
            expander_ring_.drain_into(pipeline_);
            due = std::min(switches_due, pipeline_.tick(clock_.now()));
        }
        input_ran_.store(true, std::memory_order_relaxed);
        edge = samplers_.edges().wait(wakeup_, due == never ? std::nullopt : std::optional(due - clock_.now()));
    }
}

void ThreadedEngine::run_timing(const std::stop_token& stop) {
    prepare_thread("jb-timing");
    avoid_cores_with_interrupts();
    while (!stop.stop_requested() && !chip_.lost()) {
        const Instant next = samplers_.run_timing(ring_);
        timing_ran_.store(true, std::memory_order_relaxed);
        clock_.sleep_until(next);
    }
}

void ThreadedEngine::run_expanders(const std::stop_token& stop) {
    prepare_thread("jb-expanders");
    while (!stop.stop_requested() && !chip_.lost())
        clock_.sleep_until(expanders_.step(expander_ring_));
}

} // namespace joybridge
