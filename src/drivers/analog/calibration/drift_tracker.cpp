#include "drivers/analog/calibration/drift_tracker.hpp"

#include <cmath>
#include <utility>

namespace joybridge {
namespace {

// These are fractions of the time at rest.
constexpr double lying_still = 0.006;
constexpr double same_place = 0.02;
constexpr double at_the_rest = 0.05;
constexpr double pushed_away = 0.3;

constexpr Duration shortest_rest = 400ms;
constexpr Seconds creep_window = 10s;

} // namespace

double DriftTracker::add(const ReadingWindow& window, Micros noise, Micros rest) {
    const double offset = window.last / rest - 1;
    if (std::abs(offset) > pushed_away)
        away_on_side_ = offset > 0 ? 1 : -1;
    if (std::max(window.most - lying_.time, lying_.time - window.least) > lying_still * window.last + noise)
        lying_ = {window.last, window.end};

    if (away_on_side_ != 0 && std::abs(offset) <= widest_drift && window.end - lying_.since >= shortest_rest)
        return note_return(window.last, rest);
    if (window.end - lying_.since < creep_window)
        return 1;
    const double change = window.last / std::exchange(lying_, {window.last, window.end}).time;
    return std::abs(offset) <= at_the_rest ? change : 1;
}

double DriftTracker::note_return(Micros time, Micros rest) {
    const Return before = std::exchange(last_return_, {time, std::exchange(away_on_side_, 0)});
    const bool sprang_back = std::chrono::abs(time - before.time) <= same_place * rest &&
                             (sides_ == Sides::one || before.from_side != last_return_.from_side);
    return sprang_back ? (time + before.time) / 2 / rest : 1;
}

} // namespace joybridge
