#include "drivers/analog/resistor_ladder.hpp"

#include <cmath>

namespace joybridge {
namespace {

// A switch that moves during a charge gives a time between two levels, which may be a third.
constexpr Duration confirm_time = 4ms;

} // namespace

ResistorLadder ResistorLadder::hat(const std::optional<std::array<double, 4>>& levels) {
    const auto [up, right, down, left] = levels.value_or(std::array{0.0, 0.25, 0.5, 0.75});
    return {{up, right, down, left, 1}, 5, 4};
}

ResistorLadder ResistorLadder::buttons() { return {{0, 1, 2}, 3, 1}; }

std::size_t ResistorLadder::nearest(double fraction) const {
    std::size_t level = 0;
    while (level + 1 < count_ && fraction > (levels_.at(level) + levels_.at(level + 1)) / 2)
        ++level;
    return level;
}

void ResistorLadder::add(Micros value, Instant time) {
    if (const auto window = splitter_.add(value, time); window && window->steady())
        learn_rest(*window);
    if (rest_.time == 0us)
        return;
    if (const std::size_t level = nearest(value / rest_.time); level != candidate_) {
        candidate_ = level;
        candidate_since_ = time;
    }
    if (time - candidate_since_ >= confirm_time)
        level_ = candidate_;
}

void ResistorLadder::learn_rest(const ReadingWindow& window) {
    if (rest_.time == 0us)
        rest_.time = window.last;
    // On a clone's hat the level below the rest can be within a few percent of it.
    const double half_gap = (1 - levels_.at(rest_level_ - 1)) / 2;
    const auto is_at = [&](const Rest& rest) {
        return std::chrono::abs(window.last - rest.time) < std::min(0.05, half_gap) * rest.time;
    };
    if (is_at(rest_)) {
        rest_.time += (window.last - rest_.time) / 256;
        rest_.stayed += window.end - window.start;
    } else if (is_at(former_rest_)) {
        // A dirty contact can pass for a new rest, but the line spends far longer at the true one.
        former_rest_.stayed += window.end - window.start;
        if (former_rest_.stayed >= std::max<Duration>(3s, 10 * rest_.stayed))
            std::swap(rest_, former_rest_);
    }

    // A time that fits no level means that a switch was held when the rest was learned.
    const bool rest_is_longest = rest_level_ + 1 == count_;
    const double fraction = window.last / rest_.time;
    const bool too_long = fraction > (rest_is_longest ? 1 + half_gap : 3.6);
    const bool halved = !rest_is_longest && std::abs(fraction - 0.5) < 0.1;
    if (!too_long && !halved) {
        misfit_since_.reset();
        return;
    }
    misfit_since_ = misfit_since_.value_or(window.start);
    if (window.end - *misfit_since_ < (too_long ? Duration(100ms) : std::max<Duration>(2s, rest_.stayed)))
        return;
    if (rest_.stayed > former_rest_.stayed)
        former_rest_ = rest_;
    rest_ = {window.last};
}

void ResistorLadder::unplug() { *this = ResistorLadder(levels_, count_, rest_level_); }

} // namespace joybridge
