#pragma once

#include "base/handles.hpp"
#include "base/units.hpp"

#include <algorithm>
#include <ctime>

namespace joybridge {

inline timespec to_timespec(Duration duration) {
    timespec result{};
    result.tv_sec = static_cast<decltype(result.tv_sec)>(duration / 1s);
    result.tv_nsec = static_cast<decltype(result.tv_nsec)>((duration % 1s).count());
    return result;
}

class Clock : public NonCopyable {
public:
    virtual Instant now() = 0;
    /// For waits that are shorter than a trip through the scheduler.
    virtual void spin_until(Instant time) = 0;
    virtual void sleep_until(Instant time) = 0;
    /// How long the calling thread has run for, leaving out the time that it slept.
    virtual Duration processor_time() = 0;

    void sleep_for(Duration time) { sleep_until(now() + time); }
};

class SystemClock final : public Clock {
public:
    Instant now() override { return std::chrono::steady_clock::now(); }
    void spin_until(Instant time) override {
        while (now() < time) {
        }
    }
    void sleep_until(Instant time) override {
        const timespec wake = to_timespec(time.time_since_epoch());
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &wake, nullptr);
    }
    Duration processor_time() override {
        timespec time{};
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
        return std::chrono::seconds(time.tv_sec) + Duration(time.tv_nsec);
    }
};

/// Time that passes only when something takes it, so that a run repeats exactly.
class VirtualClock final : public Clock {
public:
    Instant now() override { return time_ += 50ns; }
    void spin_until(Instant time) override { time_ = std::max(time_, time); }
    Duration processor_time() override { return time_.time_since_epoch() - slept_; }

    /// The time, without the cost of asking for it.
    [[nodiscard]] Instant peek() const { return time_; }
    void sleep_until(Instant time) override {
        slept_ += std::max(time - time_, 0ns);
        spin_until(time);
    }

private:
    Instant time_{1s};
    Duration slept_{};
};

} // namespace joybridge
