#pragma once

#include "gpio/clock.hpp"
#include "gpio/line.hpp"

#include <random>

namespace joybridge {

/// Timestamps each access to a line from both sides, and learns what this machine's accesses and wake-ups
/// usually take. Whatever takes much longer was interrupted.
class AccessTimer {
public:
    /// Noise moves the moment at which a slow edge is seen by about this much. So quicker polls tell no more, and
    /// nothing may rely on a reading being finer.
    static constexpr Duration finest_step = 800ns;

    struct Stamp {
        Instant before;
        Instant after;
        /// What all accesses up to this one should have taken together.
        Duration budget{};
        Duration usual{};

        [[nodiscard]] Duration overrun() const { return std::max(after - before - usual, 0ns); }
        [[nodiscard]] bool interrupted() const { return overrun() > usual + 1us; }
    };

    explicit AccessTimer(Clock& clock) : clock_(clock) {}

    [[nodiscard]] Clock& clock() const { return clock_; }
    Instant now() { return latest_ = clock_.now(); }
    /// The time of the last call of now(), or of the last access.
    [[nodiscard]] Instant latest() const { return latest_; }

    /// On a small Pi the clock is a system call, so one reading of it ends a poll and begins the next.
    Stamp read(Line& line, Level& level) {
        return stamp(read_, latest_, [&] { level = line.read(); });
    }
    Stamp release(Line& line) {
        return stamp(release_, now(), [&] { line.release(); });
    }
    Stamp hold_low(Line& line) {
        return stamp(hold_, now(), [&] { line.hold_low(); });
    }
    /// A deliberate wait is no interruption.
    void pause(Duration time) {
        clock_.spin_until(now() + time);
        latest_ += time;
        budget_ += time;
    }

    void woke_late_by(Duration lateness) {
        follow_high(lateness_, lateness);
        read_.cold = release_.cold = hold_.cold = true;
    }

    /// What all accesses so far should have taken together.
    [[nodiscard]] Duration budget() const { return budget_; }

    [[nodiscard]] bool reads_slowly() const { return read_.usual >= 4us; }
    [[nodiscard]] bool releases_slowly() const { return release_.usual >= 8us; }

    /// How long before an edge to ask to be woken. A random extra time moves the polls a little in each
    /// reading, so that an average of readings is finer than one poll.
    Duration lead(std::size_t lines_polled_in_turn) {
        const Duration poll = std::max(read_.usual, finest_step);
        const auto dither =
            Duration(dice_()) % (poll * static_cast<int>(std::max<std::size_t>(lines_polled_in_turn, 2)) + 1ns);
        return lateness_ + std::max(poll, read_.first) + 500ns + dither;
    }

private:
    /// What one kind of access takes. The first after a sleep finds the caches cold.
    struct Cost {
        Duration usual{};
        Duration first{};
        bool cold = true;
    };

    /// Tracks the time that about one in ten exceeds.
    static void follow_high(Duration& high, Duration time) {
        high = time > high ? std::min({high + high / 8 + 200ns, time, Duration(1ms)}) : high - high / 72;
    }

    template <typename Access> Stamp stamp(Cost& cost, Instant before, Access access) {
        access();
        const Duration took = now() - before;
        if (cost.usual == 0ns)
            cost.usual = cost.first = took;
        const bool cold = std::exchange(cost.cold, false);
        if (cold)
            follow_high(cost.first, took);
        // It falls faster than it rises, so that interrupts barely move it.
        if (!cold || took < cost.usual)
            cost.usual = std::clamp(took, cost.usual - cost.usual / 8, cost.usual + cost.usual / 16 + 10ns);
        const Duration expected = cold ? std::max(cost.first, cost.usual) : cost.usual;
        budget_ += expected;
        return {before, latest_, budget_, expected};
    }

    Clock& clock_;
    Instant latest_;
    Cost read_;
    Cost release_;
    Cost hold_;
    Duration budget_{};
    Duration lateness_ = 30us;
    std::minstd_rand dice_;
};

} // namespace joybridge
