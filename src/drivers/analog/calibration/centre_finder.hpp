#pragma once

#include "drivers/analog/calibration/reading_window.hpp"

#include <array>
#include <utility>

namespace joybridge {

/// Finds where a stick's spring leaves it, from a tally of the places where it has lain.
///
/// A hand trembles and a spring does not, so only lying dead still counts. A visit to a place earns it one point
/// for each doubling of its length, and more if the stick has been to both sides of that place. Other places fade
/// with each visit, and the centre does not. The centre moves only when a place that could be one leads it clearly,
/// which takes three visits while the centre could be one too. A centre that the axis keeps coming back to is not
/// given up either, because a pedal does just that.
///
/// Apart from that the centre drifts, by no more than warming up could have moved it since it was last seen.
class CentreFinder {
public:
    /// The shortest and longest times since the stick was plugged in.
    struct Travel {
        Micros low = Micros::max();
        Micros high{};
    };
    struct CentreUpdate {
        enum class Kind { none, drifted, moved } kind = Kind::none;
        Micros centre{};
    };

    /// How much is known of the centre.
    enum class Standing {
        fresh,      ///< It is only where the stick has lain since it was plugged in.
        remembered, ///< It is from an earlier day.
        confirmed,  ///< It is from an earlier day, on which play confirmed it.
        final,      ///< The stick has come home to it from both sides, so now it can only drift.
    };

    explicit CentreFinder(Standing standing);
    /// The centre was seen just now, so it has had no time to drift.
    void assume_warm() { drift_ = 0; }
    [[nodiscard]] bool is_final() const { return standing_ == Standing::final; }

    CentreUpdate add(const ReadingWindow& window, Micros noise, Micros centre, const Travel& travel);
    void serialize(Serializer& serializer) {
        serializer(still_at_, counted_until_, visit_.time, visit_.length, visit_.moved_centre, rivals_,
                   centre_points_, drift_, standing_, returns_);
    }

private:
    struct Place {
        Micros time{};
        double points = 0;
        int visits = 0;
        bool was_centre = false;

        void serialize(Serializer& serializer) { serializer(time, points, visits, was_centre); }
    };
    struct Visit {
        Micros time{};
        Seconds length{};          ///< Of lying still.
        bool moved_centre = false; ///< So it is no evidence for the new one.
    };

    Seconds time_lain_still(const ReadingWindow& window, Micros noise);
    CentreUpdate at_home(double points, Micros centre, const Travel& travel);
    Place& place_at(Micros time);
    [[nodiscard]] bool is_known(Micros time) const;

    Micros still_at_{};
    Instant counted_until_;
    Visit visit_;

    std::array<Place, 4> rivals_{};
    double centre_points_;
    double drift_; ///< How far the centre may be out, as a fraction.
    Standing standing_;
    int returns_ = 0; ///< How often the axis has come back to lie at the centre.
};

} // namespace joybridge
