#include "drivers/analog/calibration/centre_finder.hpp"

#include "drivers/analog/calibration/drift_tracker.hpp"

#include <cmath>

namespace joybridge {
namespace {

// As fractions of the time. A worn spring does not always leave the stick at just the same place.
constexpr double dead_still = 0.003;
constexpr double one_place = 0.05;
constexpr Duration shortest_visit = 400ms;

constexpr double clear_lead = 2.5;
constexpr double points_for_both_sides = 1.5;
constexpr double points_for_remembered = 2;
constexpr double points_for_former_centre = 1;
constexpr int visits_to_oust = 3;
constexpr int returns_of_a_pedal = 2;
constexpr double fading = 0.9;

bool within(Micros time, Micros place, double fraction) {
    return std::chrono::abs(time - place) <= fraction * place;
}

bool passed_both_sides(Micros time, const CentreFinder::Travel& travel) {
    return travel.low < 0.75 * time && travel.high > 1.25 * time;
}

/// Centres on record lie from a third to just over half of the way to the longest time.
bool could_be_centre(Micros time, const CentreFinder::Travel& travel) {
    return time > 0.28 * travel.high && (time < 0.6 * travel.high || passed_both_sides(time, travel));
}

} // namespace

CentreFinder::CentreFinder(Standing standing)
    : centre_points_(standing == Standing::fresh ? 0 : points_for_remembered),
      drift_(standing == Standing::fresh ? 0 : widest_drift), standing_(standing) {}

/// What this window adds to the time that the stick has lain still.
Seconds CentreFinder::time_lain_still(const ReadingWindow& window, Micros noise) {
    if (std::max(window.most - still_at_, still_at_ - window.least) > dead_still * window.last + noise) {
        still_at_ = window.last;
        counted_until_ = window.end;
    }
    if (window.end - counted_until_ < shortest_visit)
        return 0s;
    return window.end - std::exchange(counted_until_, window.end);
}

CentreFinder::CentreUpdate CentreFinder::add(const ReadingWindow& window, Micros noise, Micros centre,
                                             const Travel& travel) {
    drift_ = std::min(drift_ + fastest_drift * Seconds(window.end - window.start).count(), widest_drift);
    if (!within(window.last, visit_.time, one_place))
        visit_ = {};
    const Seconds still = time_lain_still(window, noise);
    if (still == 0s)
        return {};

    const bool arrived = visit_.length == 0s;
    const double before = std::log2(1 + visit_.length.count());
    visit_.time = window.last;
    visit_.length += still;
    double points = std::log2(1 + visit_.length.count()) - before;
    if (arrived) {
        points += passed_both_sides(window.last, travel) ? points_for_both_sides : 0;
        for (Place& rival : rivals_)
            rival.points *= fading;
    }
    // A place that was too far for drift when the stick first lay there is a hold, however long that lasts.
    if (within(window.last, centre,
               is_known(window.last) ? one_place : std::min(one_place + drift_, widest_drift))) {
        const bool has_been_away = !within(travel.low, centre, 0.25) || !within(travel.high, centre, 0.25);
        returns_ += arrived && has_been_away ? 1 : 0;
        return at_home(points, centre, travel);
    }

    Place& place = place_at(window.last);
    place.points += points;
    place.visits += arrived ? 1 : 0;
    const bool believable = could_be_centre(place.time, travel) || place.was_centre || centre < 0.28 * place.time;
    const bool only_held = could_be_centre(centre, travel) && place.visits < visits_to_oust;
    const bool may_be_a_pedal = returns_ >= returns_of_a_pedal && place.visits <= returns_ + 1;
    if (is_final() || !believable || only_held || may_be_a_pedal || place.points < centre_points_ + clear_lead)
        return {};
    rivals_ = {Place{centre, points_for_former_centre, visits_to_oust, true}};
    centre_points_ = drift_ = 0;
    standing_ = Standing::fresh;
    returns_ = 0;
    visit_.moved_centre = true;
    return {CentreUpdate::Kind::moved, window.last};
}

CentreFinder::CentreUpdate CentreFinder::at_home(double points, Micros centre, const Travel& travel) {
    const Micros found = std::clamp(visit_.time, centre * (1 - drift_), centre * (1 + drift_));
    visit_.moved_centre |= !within(found, centre, one_place);
    // If a jump was only a hand on the stick, the same allowance takes the centre back.
    if (!visit_.moved_centre || visit_.length > 30s)
        drift_ = 0;
    if (!visit_.moved_centre) {
        centre_points_ += points;
        const bool never_left = within(travel.low, centre, one_place) && within(travel.high, centre, one_place);
        if (passed_both_sides(centre, travel) || (standing_ == Standing::confirmed && never_left))
            standing_ = Standing::final;
    }
    return {CentreUpdate::Kind::drifted, found};
}

bool CentreFinder::is_known(Micros time) const {
    return std::ranges::any_of(rivals_, [&](const Place& place) { return within(time, place.time, one_place); });
}

CentreFinder::Place& CentreFinder::place_at(Micros time) {
    for (Place& place : rivals_)
        if (within(time, place.time, one_place))
            return place;
    return *std::ranges::min_element(rivals_, {}, &Place::points) = {time};
}

} // namespace joybridge
