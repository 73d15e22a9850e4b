#include "drivers/analog/calibration/axis_calibrator.hpp"

#include <cmath>

namespace joybridge {
namespace {

// The last of the travel counts as the end, so that noise cannot keep a stick from full scale.
constexpr double usable_travel = 0.98;
// A shorter time is a stick held at its end, or a missing capacitor.
constexpr Micros least_centre = 20us;

// These are fractions of the centre's time.
constexpr double usual_reach = 2.2;
// The most lopsided stick on record reads 330 at its centre and 980 at its end.
constexpr double longest_reach = 3.6;
// A smaller change of the centre is not worth moving the ends for.
constexpr double least_trim = 0.02;

constexpr Duration plug_wobble = 150ms;

/// What was learned of another kind of axis is of no use. An axis with no spring keeps a centre that was set.
bool suits(const AxisCalibration& known, bool sprung) {
    const bool has_centre = known.centre > 0us;
    return !known.rests_at && (sprung == has_centre || (has_centre && known.origins.centre == Provenance::set));
}

CentreFinder::Standing standing_of(const AxisCalibration& known) {
    if (known.centre == 0us)
        return CentreFinder::Standing::fresh;
    return known.settled() ? CentreFinder::Standing::confirmed : CentreFinder::Standing::remembered;
}

} // namespace

AxisCalibrator::Session::Session(const AxisCalibration& known) : rest(standing_of(known)) {}

AxisCalibrator::AxisCalibrator(const AxisCalibration& known, bool sprung)
    : known_(suits(known, sprung) ? known : AxisCalibration()),
      sprung_(sprung), proven_high_{known_.high, known_.origins.high} {}

double AxisCalibrator::position(Micros value, Micros likely_high) const {
    Micros low = known_.low;
    Micros centre = known_.centre;
    Micros high = known_.high;
    if (!sprung_ && centre == 0us) {
        if (!known_.settled()) {
            high = std::max(high, likely_high);
            low = known_.high > 0us ? std::min(low, high / 25) : high / 25;
        }
        centre = (low + high) / 2;
    }
    const Micros half = value < centre ? centre - low : high - centre;
    return half > 0us ? std::clamp((value - centre) / (usable_travel * half), -1.0, 1.0) : 0;
}

bool AxisCalibrator::move(Mark mark, Micros time, std::optional<Provenance> origin, Cause cause) {
    const auto place = static_cast<std::size_t>(mark);
    Provenance& present = *std::array{&known_.origins.low, &known_.origins.centre, &known_.origins.high}.at(place);
    if ((cause == Cause::stop && present != Provenance::guessed) ||
        (cause == Cause::use && present == Provenance::set))
        return false;
    *std::array{&known_.low, &known_.centre, &known_.high}.at(place) = time;
    present = origin.value_or(present);
    return true;
}

void AxisCalibrator::add(Micros value, Micros noise, Instant time) {
    session_.plugged_at = session_.plugged_at.value_or(time);
    if (replugged_ && time - *session_.plugged_at < plug_wobble)
        return;
    const auto window = session_.splitter.add(value, time);
    if (!window)
        return;
    if (sprung_ && !has_centre() && window->steady() && window->last >= least_centre)
        guess_from(window->last, Cause::use);
    learn_ends(*window);
    if (known_.high > 0us)
        learn_stops(*window);
    if (sprung_ && has_centre())
        learn_centre(*window, noise);
}

void AxisCalibrator::unplug() {
    if (session_.plugged_at) {
        move(Mark::high, std::max(proven_high_.time, known_.low), proven_high_.origin, Cause::use);
        replugged_ = true;
    }
    session_ = Session(known_);
}

void AxisCalibrator::recentre(Micros value) {
    if (known_.would_lose_its_ends(value))
        return;
    const bool knows_an_end =
        known_.origins.low != Provenance::guessed || known_.origins.high != Provenance::guessed;
    if (known_.settled() && knows_an_end && known_.has_room_for_centre(value)) {
        bring_ends_along(has_centre() ? value - known_.centre : 0us);
    } else {
        guess_from(value, Cause::person);
    }
    move(Mark::centre, value, Provenance::set, Cause::person);
}

/// A trimmer shifts the whole travel. The end that can no longer be reached moves in. The other is left to be
/// stretched by the next push, because the pot may run out of track before it has shifted as far.
void AxisCalibrator::bring_ends_along(Micros shift) {
    if (std::chrono::abs(shift) <= least_trim * known_.centre)
        return;
    const auto [inner, outer] = shift > 0us ? std::pair(Mark::low, Mark::high) : std::pair(Mark::high, Mark::low);
    move(inner, (shift > 0us ? known_.low : known_.high) + shift, std::nullopt, Cause::person);
    if ((shift > 0us ? known_.origins.high : known_.origins.low) == Provenance::set)
        move(outer, shift > 0us ? known_.high : known_.low, Provenance::seen, Cause::person);
    prove_high();
    session_.travel = {};
}

void AxisCalibrator::learn_ends(const ReadingWindow& window) {
    const bool centre_is_sure = session_.rest.is_final() || known_.origins.centre == Provenance::set;
    CentreFinder::Travel& seen = session_.travel;
    seen.low = std::min(seen.low, window.most);
    // A plug on its way out or a dirty track reads long, but seldom steadily so and within a stick's reach.
    if (window.steady() && !(centre_is_sure && window.least > longest_reach * known_.centre))
        seen.high = std::max(seen.high, window.least);
    if (sprung_ ? !has_centre() : seen.high == 0us)
        return;

    // With no centre to measure from, the furthest place so far says nothing about where the travel ends.
    const auto origin = has_centre() ? std::optional(Provenance::seen) : std::nullopt;
    if (seen.low < known_.low || known_.high == 0us)
        move(Mark::low, seen.low, origin, Cause::use);
    if (seen.high > known_.high && move(Mark::high, seen.high, origin, Cause::use)) {
        stretched_at_ = window.end;
        return;
    }
    const bool back_from_a_likely_end =
        window.most < 0.9 * known_.high && known_.high < usual_reach * known_.centre;
    if (window.end - stretched_at_ > (back_from_a_likely_end ? 60ms : 500ms))
        prove_high();
}

void AxisCalibrator::learn_stops(const ReadingWindow& window) {
    const auto [low, high] = session_.travel;
    const Micros middle = has_centre() ? known_.centre : std::max(high / 2, least_centre);
    session_.low_stop.add(window.most, low, middle);
    session_.high_stop.add(window.least, high, middle);
    // Travel on one side alone may only mean that the centre is wrong.
    if (!session_.low_stop.plausible() || !session_.high_stop.plausible())
        return;
    const auto move_in = [&](Mark mark, const EndStop& stop, Micros end, Micros seen) {
        // Play seldom needs all of the travel, so it takes much more to show that the stick is a shorter one.
        const bool is_shorter = stop.returns() >= 6 && (seen - middle) / (end - middle) < 0.7;
        return stop.returns() >= 2 && move(mark, seen, Provenance::seen, is_shorter ? Cause::use : Cause::stop);
    };
    if (has_centre())
        move_in(Mark::low, session_.low_stop, known_.low, low);
    if ((has_centre() || low < high / 4) && move_in(Mark::high, session_.high_stop, known_.high, high)) {
        if (!has_centre())
            move(Mark::low, known_.low, Provenance::seen, Cause::use);
        prove_high();
    }
}

void AxisCalibrator::learn_centre(const ReadingWindow& window, Micros noise) {
    if (known_.origins.centre == Provenance::set) {
        drift_by(session_.drift.add(window, noise, known_.centre));
        return;
    }
    if (window.last < least_centre)
        return;
    using Kind = CentreFinder::CentreUpdate::Kind;
    const auto [kind, centre] = session_.rest.add(window, noise, known_.centre, session_.travel);
    if (kind == Kind::moved)
        guess_from(centre, Cause::use);
    else if (kind == Kind::drifted)
        drift_by(centre / known_.centre);
    if (session_.rest.is_final())
        move(Mark::centre, known_.centre, Provenance::seen, Cause::use);
}

/// Drift is a change of capacitance or threshold, which scales every time alike.
void AxisCalibrator::drift_by(double factor) {
    for (const auto& [mark, time] :
         {std::pair(Mark::low, known_.low), {Mark::centre, known_.centre}, {Mark::high, known_.high}})
        move(mark, time * factor, std::nullopt, Cause::drift);
    proven_high_.time *= factor;
    if (CentreFinder::Travel& seen = session_.travel; seen.high > 1.25 * seen.low)
        seen = {seen.low * factor, seen.high * factor};
}

void AxisCalibrator::guess_from(Micros centre, Cause cause) {
    const auto [low, high] = session_.travel;
    const Micros guessed_low = (1 - guessed_travel) * centre;
    const Micros guessed_high = (1 + guessed_travel) * centre;
    move(Mark::centre, centre, Provenance::guessed, cause);
    move(Mark::low, std::min(low, guessed_low), low <= guessed_low ? Provenance::seen : Provenance::guessed, cause);
    move(Mark::high, std::max(high, guessed_high), high >= guessed_high ? Provenance::seen : Provenance::guessed,
         cause);
    prove_high();
}

} // namespace joybridge
