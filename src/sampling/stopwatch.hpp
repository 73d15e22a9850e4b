#pragma once

#include "gpio/clock.hpp"
#include "gpio/line.hpp"

#include <random>

namespace joybridge {

/// Timestamps each access to a line from both sides, and learns what this machine's accesses and wake-ups
/// usually take. Whatever takes much longer was interrupted.
class Stopwatch {
public:
    struct Stamp {
        Instant before;
        Instant after;
        /// What all accesses up to this one should have taken together.
        Duration budget{};
        Duration usual{};

        [[nodiscard]] bool interrupted() const { return after - before > 2 * usual + 1us; }
    };

    explicit Stopwatch(Clock& clock) : clock_(clock) {}

    [[nodiscard]] Clock& clock() const { return clock_; }

    Stamp read(Line& line, Level& level) {
        return stamp(usual_read_, [&] { level = line.read(); });
    }
    Stamp release(Line& line) {
        return stamp(usual_release_, [&] { line.release(); });
    }
    Stamp hold_low(Line& line) {
        return stamp(usual_hold_, [&] { line.hold_low(); });
    }
    /// A deliberate wait is no interruption.
    void pause(Duration time) {
        clock_.spin_until(clock_.now() + time);
        budget_ += time;
    }

    /// Tracks the lateness that about one wake-up in ten exceeds.
    void woke_late_by(Duration lateness) {
        if (lateness > lateness_)
            lateness_ = std::min({lateness_ + lateness_ / 8 + 200ns, lateness, Duration(1ms)});
        else
            lateness_ -= lateness_ / 72;
    }

    /// How long before an edge to ask to be woken. The dither keeps the polls from falling in the same
    /// places each time, so that an average resolves less than one poll.
    Duration lead() {
        const auto dither = Duration(dice_()) % (4 * usual_read_ + 1ns);
        return lateness_ + 2 * usual_read_ + 1us + dither;
    }

private:
    template <typename Access> Stamp stamp(Duration& usual, Access access) {
        const Instant before = clock_.now();
        access();
        const Instant after = clock_.now();
        const Duration took = after - before;
        // It falls faster than it rises, so that interrupts barely move it.
        usual = usual == 0ns ? took : std::clamp(took, usual - usual / 8, usual + usual / 16 + 10ns);
        budget_ += usual;
        return {before, after, budget_, usual};
    }

    Clock& clock_;
    Duration usual_read_{};
    Duration usual_release_{};
    Duration usual_hold_{};
    Duration budget_{};
    Duration lateness_ = 30us;
    std::minstd_rand dice_;
};

} // namespace joybridge
