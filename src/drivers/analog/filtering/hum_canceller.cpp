#include "drivers/analog/filtering/hum_canceller.hpp"

#include <algorithm>
#include <numbers>

namespace joybridge {
namespace {

constexpr Duration level_time = 15ms;
// Short enough to follow mains that is 0.1 Hz out.
constexpr Duration wave_time = 120ms;
constexpr Duration misfit_time = 500ms;
// Slower readings cannot tell hum from a hand.
constexpr Duration longest_gap = 13ms;
// As fractions of the reading.
constexpr double faintest_hum = 0.001;
constexpr double loudest_hum = 0.15;
constexpr double largest_nudge = 0.01;

} // namespace

Micros HumCanceller::remove(Micros reading, Instant time) {
    const Seconds gap = std::max(time - std::exchange(last_, time), 0ns);
    // Both waves fit a tenth of a second exactly.
    const double turn = 2 * std::numbers::pi * Seconds(time.time_since_epoch() % 100ms).count();
    std::array<std::complex<double>, 2> phase;
    double both = 0;
    double hum = 0;
    for (std::size_t i = 0; i < waves_.size(); ++i) {
        phase.at(i) = std::polar(1.0, turn * waves_.at(i).hertz);
        const double part = (waves_.at(i).fit * std::conj(phase.at(i))).real();
        both += part;
        hum += waves_.at(i).hertz == hertz() ? part : 0;
    }

    const double error = level_ > 0us ? reading / level_ - 1 - both : 1;
    if (gap > longest_gap || std::abs(error) > loudest_hum) {
        level_ = reading / (1 + both);
        return reading / (1 + hum);
    }
    level_ *= 1 + error * std::min(gap / level_time, 0.5);
    const double nudge = std::clamp(error, -largest_nudge, largest_nudge) * 2 * (gap / wave_time);
    for (std::size_t i = 0; i < waves_.size(); ++i) {
        std::complex<double>& fit = waves_.at(i).fit;
        if (const auto better = fit + nudge * phase.at(i); std::norm(better) < loudest_hum * loudest_hum)
            fit = better;
    }
    misfit_ += (std::abs(error) - misfit_) * (gap / misfit_time);

    const double amplitude = std::sqrt(std::norm(loudest().fit));
    found_ = found_ ? amplitude > faintest_hum / 2 : amplitude > std::max(faintest_hum, 2 * misfit_);
    return reading / (1 + hum);
}

} // namespace joybridge
