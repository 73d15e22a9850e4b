#include "drivers/analog/calibration/pedal_calibrator.hpp"
#include <utility>

namespace joybridge {
namespace {

// These are fractions of the pedal's travel. Each end has a margin, so that noise cannot keep the pedal from it.
constexpr double rest_margin = 0.05;
constexpr double floor_margin = 0.03;
constexpr double wrong_way = 0.5;
constexpr double near_the_rest = 0.15;
// A shorter gap is a loose plug, and the pedal may well be pressed.
constexpr Duration quickest_swap = 1500ms;
// A plug on its way out reads longer than any pot. This is a multiple of the pot's likely time.
constexpr double longest_pot = 2.5;

AxisCalibration::End other(AxisCalibration::End end) {
    return end == AxisCalibration::End::low ? AxisCalibration::End::high : AxisCalibration::End::low;
}

} // namespace

double PedalCalibrator::depth_of(Micros value) const {
    const double place = (value - known_.low) / std::max(known_.high - known_.low, Micros(1));
    return known_.rests_at == End::low ? place : 1 - place;
}

double PedalCalibrator::position(Micros value) const {
    if (!known_.rests_at)
        return -1;
    return 2 * std::clamp((depth_of(value) - rest_margin) / (1 - rest_margin - floor_margin), 0.0, 1.0) - 1;
}

void PedalCalibrator::add(Micros value, Micros noise, Instant time, Micros likely_high) {
    const auto window = splitter_.add(value, time);
    if (!window || !window->steady())
        return;
    const auto unplugged_at = std::exchange(unplugged_at_, std::nullopt);
    const bool is_another_pedal = unplugged_at && time - *unplugged_at > quickest_swap &&
                                  std::abs(depth_of(window->last)) > near_the_rest &&
                                  known_.origins.low != Provenance::set && known_.origins.high != Provenance::set;
    if (!known_.rests_at || is_another_pedal) {
        guess_from(window->last, window->last > likely_high / 3 ? End::high : End::low, likely_high);
        return;
    }
    const End rest = *known_.rests_at;
    const Micros rest_time = rest == End::low ? known_.low : known_.high;
    const Provenance floor = rest == End::low ? known_.origins.high : known_.origins.low;
    if (window->least > longest_pot * std::max(likely_high, known_.high))
        return;
    if (floor == Provenance::guessed && depth_of(window->last) < -wrong_way)
        guess_from(rest_time, other(rest), likely_high);
    else if (window->most < known_.low)
        move_end(End::low, window->most);
    else if (window->least > known_.high)
        move_end(End::high, window->least);

    // Near 0 Ω the time is too short to measure drift by, and drift hardly moves it.
    if (known_.rests_at == End::high) {
        const double factor = drift_.add(*window, noise, known_.high);
        known_.low *= factor;
        known_.high *= factor;
    }
}

void PedalCalibrator::unplug(Instant time) {
    const Instant since = unplugged_at_.value_or(time);
    *this = PedalCalibrator(known_);
    unplugged_at_ = since;
}

void PedalCalibrator::recentre(Micros value, Micros likely_high) {
    const bool nearer_high = known_.rests_at ? value > (known_.low + known_.high) / 2 : value > likely_high / 3;
    const End rest = nearer_high ? End::high : End::low;
    if (!known_.rests_at)
        guess_from(value, rest, likely_high);
    known_.rests_at = rest;
    (nearer_high ? known_.high : known_.low) = value;
    (nearer_high ? known_.origins.high : known_.origins.low) = Provenance::set;
}

void PedalCalibrator::guess_from(Micros rest, End end, Micros likely_high) {
    const Micros travel = likely_high / 4;
    known_ = {.low = rest, .high = rest, .rests_at = end};
    if (end == End::low)
        known_.high += travel;
    else
        known_.low = std::max(rest - travel, rest / 2);
    (end == End::low ? known_.origins.low : known_.origins.high) = Provenance::seen;
}

void PedalCalibrator::move_end(End end, Micros time) {
    Provenance& origin = end == End::low ? known_.origins.low : known_.origins.high;
    if (origin == Provenance::set)
        return;
    (end == End::low ? known_.low : known_.high) = time;
    origin = Provenance::seen;
}

} // namespace joybridge
