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
constexpr double stillness = 0.02;
constexpr double home = 0.05;
// Warming up can take a centre from 330 to 285 in ten minutes, which is 0.00024 a second.
constexpr double fastest_drift = 0.0003;
constexpr double follow_step = 0.0005;
constexpr Duration follow_period = 500ms;
constexpr double widest_drift = 0.18;

constexpr Duration short_rest = 200ms;
constexpr Duration real_rest = 500ms;
constexpr Duration long_rest = 3s;
constexpr Duration plug_wobble = 150ms;

bool within(Micros value, Micros target, double fraction) {
    return std::chrono::abs(value - target) <= fraction * target;
}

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
            low = known_.high > 0us ? std::min(low, high / 10) : high / 10;
        }
        centre = (low + high) / 2;
    }
    const Micros half = value < centre ? centre - low : high - centre;
    return half > 0us ? std::clamp((value - centre) / (usable_travel * half), -1.0, 1.0) : 0;
}

void Calibrator::add(Micros value, Instant time) {
    if (!session_.plugged_at)
        session_.plugged_at = time;
    if (std::exchange(warm_, false))
        session_.last_home = time;
    if (replugged_ && time - *session_.plugged_at < plug_wobble)
        return;
    const auto dwell = session_.cutter.add(value, time);
    if (!dwell)
        return;
    if (sprung_ && known_.centre == 0us && dwell->steady() && dwell->last >= least_centre)
        guess_from(dwell->last);
    learn_ends(*dwell);
    if (known_.centre > 0us) {
        learn_stops(*dwell);
        learn_centre(*dwell);
    }
}

void Calibrator::unplug() {
    warm_ = false;
    if (!session_.plugged_at)
        return;
    known_.high = std::max(proven_high_, known_.low);
    session_ = {};
    replugged_ = true;
}

void Calibrator::recentre(Micros value) {
    const double place = (value - known_.low) / (known_.high - known_.low);
    if (known_.settled && place > 0.15 && place < 0.85 && !(is_guess(known_.low) && is_guess(known_.high)))
        known_.centre = value;
    else
        guess_from(value);
    known_.settled = session_.trusted = true;
    session_.former_centre = 0us;
    session_.last_home = session_.resting_since;
}

void Calibrator::learn_ends(const Dwell& dwell) {
    session_.low = std::min(session_.low, dwell.most);
    // A plug on its way out or a dirty track reads long, but seldom steadily so and within a stick's reach.
    if (dwell.steady() && !(session_.trusted && dwell.least > longest_reach * known_.centre))
        session_.high = std::max(session_.high, dwell.least);
    if (sprung_ ? known_.centre == 0us : session_.high == 0us)
        return;

    known_.low = known_.high > 0us ? std::min(known_.low, session_.low) : session_.low;
    if (session_.high > known_.high) {
        known_.high = session_.high;
        stretched_at_ = dwell.end;
        return;
    }
    const bool back_from_a_likely_end = dwell.most < 0.9 * known_.high && known_.high < usual_reach * known_.centre;
    if (dwell.end - stretched_at_ > (back_from_a_likely_end ? 60ms : real_rest))
        proven_high_ = known_.high;
}

void Calibrator::learn_stops(const Dwell& dwell) {
    Session& seen = session_;
    seen.low_stop.add(1 - dwell.most / known_.centre, 1 - seen.low / known_.centre);
    seen.high_stop.add(dwell.least / known_.centre - 1, seen.high / known_.centre - 1);
    // Travel on one side alone may only mean that the centre is wrong.
    if (seen.low_stop.found() && seen.high_stop.plausible() && is_guess(known_.low))
        known_.low = seen.low;
    if (seen.high_stop.found() && seen.low_stop.plausible() && is_guess(known_.high))
        known_.high = proven_high_ = seen.high;
}

/// Drift and saving keep the proportions, so a guess can be told by them.
bool Calibrator::is_guess(Micros end) const {
    return std::abs(std::abs(end / known_.centre - 1) - guessed_travel) < 1e-6;
}

void Calibrator::learn_centre(const Dwell& dwell) {
    Session& seen = session_;
    seen.passed_below_rival |= dwell.most < 0.7 * seen.rival;
    seen.passed_above_rival |= dwell.least > 1.3 * seen.rival;
    const Micros strayed = std::max(dwell.most - seen.resting_place, seen.resting_place - dwell.least);
    if (strayed > stillness * std::max(known_.centre, dwell.last)) {
        seen.resting_place = dwell.last;
        seen.resting_since = dwell.end;
        seen.rest_counted = false;
    }
    const Duration how_long = dwell.end - seen.resting_since;
    if (within(dwell.last, known_.centre, home)) {
        if (how_long >= short_rest)
            rest_at_home(dwell, how_long);
    } else if (how_long >= real_rest) {
        rest_away(dwell.last, how_long);
    }
}

void Calibrator::rest_at_home(const Dwell& dwell, Duration how_long) {
    // In occasional steps, as each one is an event on an axis with no dead zone.
    if (dwell.end - session_.followed_at >= follow_period) {
        scale(std::clamp(dwell.last / known_.centre, 1 - follow_step, 1 + follow_step));
        session_.followed_at = dwell.end;
    }
    const bool first_rest = within(session_.low, known_.centre, home) && within(session_.high, known_.centre, home);
    session_.last_home = dwell.end;
    session_.longest_at_home = std::max(session_.longest_at_home, how_long);
    // A shorter stay may be a visit to the end of the travel, if that is where the centre was taken.
    if (how_long >= session_.rival_rest_length)
        session_.rival_rests = 0;

    const double place = fraction_of_travel(known_.centre);
    const bool borne_out = session_.low < 0.5 * known_.centre && place > 0.28 && place < 0.68;
    if (borne_out || (known_.settled && first_rest))
        known_.settled = session_.trusted = true;
    // The rest that made the centre jump is no proof of it, unless it lasts.
    if (session_.resting_since != session_.jump_rest || how_long >= 30s)
        session_.former_centre = 0us;
}

void Calibrator::rest_away(Micros place, Duration how_long) {
    Session& seen = session_;
    const double away = seen.last_home ? Seconds(seen.resting_since - *seen.last_home).count() : HUGE_VAL;
    // A hand that wobbles and settles again is still the same hold, however long it has lasted.
    const bool drifted = !within(place, seen.held_at, home) &&
                         within(place, known_.centre, std::min(widest_drift, home + fastest_drift * away));
    if (drifted || within(place, seen.former_centre, home)) {
        seen.former_centre = drifted ? known_.centre : 0us;
        scale(place / known_.centre);
        seen.last_home = seen.jump_rest = seen.resting_since;
        return;
    }
    seen.held_at = place;
    if (seen.trusted || place < least_centre)
        return;
    if (!std::exchange(seen.rest_counted, true))
        count_rival(place);
    if (within(place, seen.rival, home))
        seen.rival_rest_length = std::min<Duration>(how_long, long_rest);
    if (explains_travel(place, how_long)) {
        guess_from(place);
        known_.settled = false;
    }
}

double Calibrator::fraction_of_travel(Micros place) const {
    return session_.high > session_.low ? (place - session_.low) / (session_.high - session_.low) : -1;
}

/// Counts the times that the stick has come back to one place from both sides.
void Calibrator::count_rival(Micros place) {
    Session& seen = session_;
    if (within(place, seen.rival, home)) {
        ++seen.rival_rests;
    } else if (seen.rival_rests == 0 || (fraction_of_travel(place) > 0.3 && fraction_of_travel(place) < 0.58)) {
        seen.rival = place;
        seen.rival_rests = 1;
        seen.passed_below_rival = seen.passed_above_rival = false;
    }
}

bool Calibrator::explains_travel(Micros place, Duration how_long) const {
    const Session& seen = session_;
    const double ratio = place / known_.centre;
    if (ratio > longest_reach && !known_.settled)
        return true;
    // Nobody holds a stick over for long at start-up, or keeps this still at just the place where it would rest.
    const bool brief_start = seen.longest_at_home < 10s;
    if (!known_.settled && brief_start && how_long >= 20s && ((ratio > 0.3 && ratio < 0.56) || ratio > 3.1))
        return true;

    const double fraction = fraction_of_travel(place);
    if (fraction < 0.3 || fraction > 0.58 || seen.low > 0.45 * place)
        return false;
    const bool is_rival = within(place, seen.rival, home);
    const double centre_fraction = fraction_of_travel(known_.centre);
    if (centre_fraction < 0.25)
        return true;
    // A centre at the far end may only mean that the stick has not yet been pushed that way.
    if (centre_fraction > 0.7)
        return (brief_start && how_long >= long_rest) ||
               (is_rival && seen.rival_rests >= 2 && seen.passed_below_rival && seen.passed_above_rival);
    return is_rival && seen.rival_rests >= 3 && seen.passed_below_rival && seen.passed_above_rival;
}

void Calibrator::guess_from(Micros centre) {
    known_.centre = centre;
    known_.low = std::min(session_.low, (1 - guessed_travel) * centre);
    known_.high = proven_high_ = std::max(session_.high, (1 + guessed_travel) * centre);
    session_.last_home = session_.resting_since;
    session_.former_centre = 0us;
    session_.longest_at_home = 0s;
    session_.rival_rests = 0;
}

/// Drift is a change of capacitance or threshold, which scales every time alike.
void Calibrator::scale(double factor) {
    for (Micros* time : {&known_.low, &known_.centre, &known_.high, &proven_high_})
        *time *= factor;
    // What this session has seen of the ends was seen before the drift, unless it has only just begun.
    if (session_.last_home) {
        session_.low *= factor;
        session_.high *= factor;
    }
}

} // namespace joybridge
