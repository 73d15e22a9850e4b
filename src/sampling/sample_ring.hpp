#pragma once

#include "model/sample.hpp"

#include <array>
#include <atomic>

namespace joybridge {

/// Carries samples from the timing thread to the input thread, with no lock or allocation.
/// The reader sees them a whole report at a time.
class SampleRing final : public SampleSink {
public:
    explicit SampleRing(const EventFd& wakeup) : wakeup_(wakeup) {}

    bool push(const Sample& sample) override {
        const bool ends_report = sample.kind == Sample::Kind::report;
        // The last place is kept for the report, so that what was accepted is always delivered.
        if (written_ - read_.load(std::memory_order_acquire) >= capacity - (ends_report ? 0 : 1))
            return false;
        slots_.at(written_++ % capacity) = sample;
        if (ends_report) {
            published_.store(written_, std::memory_order_release);
            wakeup_.signal();
        }
        return true;
    }

    void drain_into(SampleSink& sink) {
        const std::size_t end = published_.load(std::memory_order_acquire);
        for (std::size_t next = read_.load(std::memory_order_relaxed); next != end; ++next)
            sink.push(slots_.at(next % capacity));
        read_.store(end, std::memory_order_release);
    }

private:
    static constexpr std::size_t capacity = 1024;

    const EventFd& wakeup_;
    std::array<Sample, capacity> slots_;
    std::size_t written_ = 0;
    std::atomic<std::size_t> published_ = 0;
    std::atomic<std::size_t> read_ = 0;
};

} // namespace joybridge
