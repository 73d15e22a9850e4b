#pragma once

#include "decode/dwell.hpp"

#include <array>
#include <utility>

namespace joybridge {

/// Finds where a stick's spring leaves it, from a tally of the places where it has lain.
///
/// A hand trembles and a spring does not, so only lying dead still counts. A visit to a place earns it one point
/// for each doubling of its length, and more if the stick has been to both sides of that place. Other places fade
/// with each visit, and the centre does not. The centre moves only when a place that could be one leads it clearly,
/// which takes three visits while the centre could be one too. Once the stick has come home from both sides, the
/// centre is final.
///
/// Apart from that the centre drifts, by no more than warming up could have moved it since it was last seen.
class RestFinder {
public:
    /// The shortest and longest times since the stick was plugged in.
    struct Travel {
        Micros low = Micros::max();
        Micros high{};
    };
    struct Verdict {
        enum class Kind { none, drifted, moved } kind = Kind::none;
        Micros centre{};
    };

    /// `remembered` says that the centre is from an earlier day, and `confirmed` that use had borne it out.
    RestFinder(bool remembered, bool confirmed);
    /// The centre was seen just now, so it has had no time to drift.
    void assume_warm() { drift_ = 0; }
    void trust() { trusted_ = true; }
    [[nodiscard]] bool trusted() const { return trusted_; }

    Verdict add(const Dwell& dwell, Micros noise, Micros centre, const Travel& travel);

private:
    struct Place {
        Micros time{};
        double points = 0;
        int visits = 0;
        bool was_centre = false;
    };
    struct Visit {
        Micros time{};
        Seconds length{};          ///< Of lying still.
        bool moved_centre = false; ///< So it is no evidence for the new one.
    };

    Seconds time_lain_still(const Dwell& dwell, Micros noise);
    Verdict at_home(double points, Micros centre, const Travel& travel);
    Place& place_at(Micros time);
    [[nodiscard]] bool is_known(Micros time) const;

    Micros still_at_{};
    Instant counted_until_;
    Visit visit_;

    std::array<Place, 4> rivals_{};
    double centre_points_;
    double drift_; ///< How far the centre may be out, as a fraction.
    bool confirmed_;
    bool trusted_ = false;
};

} // namespace joybridge
