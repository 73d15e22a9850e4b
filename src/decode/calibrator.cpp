#include "decode/calibrator.hpp"

#include <cmath>

namespace joybridge {
namespace {

// A pot that turns all the way reaches 0.92 of the centre's time to either side, or more. Sticks often use less.
constexpr double guessed_travel = 0.75;
// The last of the travel counts as the end, so that noise cannot keep a stick from full scale.
constexpr double usable_travel = 0.98;
// A shorter time is a stick held at its end, or a missing capacitor.
constexpr Micros least_centre = 20us;

// These are fractions of the centre's time.
constexpr double usual_reach = 2.2;
// The most lopsided stick on record reads 330 at its centre and 980 at its end.
constexpr double longest_reach = 3.6;

constexpr Duration plug_wobble = 150ms;

} // namespace

Calibrator::Calibrator(const AxisCalibration& known, bool sprung)
    : known_(sprung == (known.centre > 0us) ? known : AxisCalibration()), sprung_(sprung),
      proven_high_(known_.high) {}

double Calibrator::position(Micros value, Micros likely_high) const {
    Micros low = known_.low;
    Micros centre = known_.centre;
    Micros high = known_.high;
    if (!sprung_) {
        if (!known_.settled) {
            high = std::max(high, likely_high);
            low = known_.high > 0us ? std::min(low, high / 25) : high / 25;
        }
        centre = (low + high) / 2;
    }
    const Micros half = value < centre ? centre - low : high - centre;
    return half > 0us ? std::clamp((value - centre) / (usable_travel * half), -1.0, 1.0) : 0;
}

void Calibrator::add(Micros value, Micros noise, Instant time) {
    session_.plugged_at = session_.plugged_at.value_or(time);
    if (replugged_ && time - *session_.plugged_at < plug_wobble)
        return;
    const auto dwell = session_.cutter.add(value, time);
    if (!dwell)
        return;
    if (sprung_ && known_.centre == 0us && dwell->steady() && dwell->last >= least_centre)
        guess_from(dwell->last);
    learn_ends(*dwell);
    if (known_.high > 0us)
        learn_stops(*dwell);
    if (known_.centre > 0us && dwell->last >= least_centre)
        learn_centre(*dwell, noise);
}

void Calibrator::unplug() {
    if (session_.plugged_at) {
        known_.high = std::max(proven_high_, known_.low);
        replugged_ = true;
    }
    session_ = Session(known_);
}

void Calibrator::recentre(Micros value) {
    const double place = (value - known_.low) / (known_.high - known_.low);
    if (known_.settled && place > 0.15 && place < 0.85 && !(is_guess(known_.low) && is_guess(known_.high)))
        known_.centre = value;
    else
        guess_from(value);
    known_.settled = true;
    session_.rest.trust();
    session_.rest.assume_warm();
}

void Calibrator::learn_ends(const Dwell& dwell) {
    RestFinder::Travel& seen = session_.travel;
    seen.low = std::min(seen.low, dwell.most);
    // A plug on its way out or a dirty track reads long, but seldom steadily so and within a stick's reach.
    if (dwell.steady() && !(session_.rest.trusted() && dwell.least > longest_reach * known_.centre))
        seen.high = std::max(seen.high, dwell.least);
    if (sprung_ ? known_.centre == 0us : seen.high == 0us)
        return;

    known_.low = known_.high > 0us ? std::min(known_.low, seen.low) : seen.low;
    if (seen.high > known_.high) {
        known_.high = seen.high;
        stretched_at_ = dwell.end;
        return;
    }
    const bool back_from_a_likely_end = dwell.most < 0.9 * known_.high && known_.high < usual_reach * known_.centre;
    if (dwell.end - stretched_at_ > (back_from_a_likely_end ? 60ms : 500ms))
        proven_high_ = known_.high;
}

void Calibrator::learn_stops(const Dwell& dwell) {
    const auto [low, high] = session_.travel;
    const Micros middle = sprung_ ? known_.centre : std::max(high / 2, least_centre);
    session_.low_stop.add(dwell.most, low, middle);
    session_.high_stop.add(dwell.least, high, middle);
    // Travel on one side alone may only mean that the centre is wrong.
    if (!session_.low_stop.plausible() || !session_.high_stop.plausible())
        return;
    const auto gives_way = [&](const EndStop& stop, Micros end, Micros seen) {
        if (sprung_ ? is_guess(end) : !known_.settled)
            return stop.returns() >= 2;
        // A learned end does so only for a much shorter stick, as play seldom needs all of the travel.
        return stop.returns() >= 6 && (seen - middle) / (end - middle) < 0.7;
    };
    if (sprung_ && gives_way(session_.low_stop, known_.low, low))
        known_.low = low;
    if (gives_way(session_.high_stop, known_.high, high) && (sprung_ || low < high / 4)) {
        known_.high = proven_high_ = high;
        known_.settled |= !sprung_;
    }
}

/// Drift and saving keep the proportions, so a guess can be told by them.
bool Calibrator::is_guess(Micros end) const {
    return std::abs(std::abs(end / known_.centre - 1) - guessed_travel) < 1e-6;
}

void Calibrator::learn_centre(const Dwell& dwell, Micros noise) {
    using Kind = RestFinder::Verdict::Kind;
    RestFinder::Travel& seen = session_.travel;
    const auto [kind, centre] = session_.rest.add(dwell, noise, known_.centre, seen);
    if (kind == Kind::moved) {
        guess_from(centre);
        known_.settled = false;
    } else if (kind == Kind::drifted) {
        // Drift is a change of capacitance or threshold, which scales every time alike.
        const double factor = centre / known_.centre;
        for (Micros* time : {&known_.low, &known_.centre, &known_.high, &proven_high_})
            *time *= factor;
        if (seen.high > 1.25 * seen.low)
            seen = {seen.low * factor, seen.high * factor};
    }
    known_.settled |= session_.rest.trusted();
}

void Calibrator::guess_from(Micros centre) {
    known_.centre = centre;
    known_.low = std::min(session_.travel.low, (1 - guessed_travel) * centre);
    known_.high = proven_high_ = std::max(session_.travel.high, (1 + guessed_travel) * centre);
}

} // namespace joybridge
