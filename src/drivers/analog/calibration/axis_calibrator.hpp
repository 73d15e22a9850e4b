#pragma once

#include "drivers/analog/calibration/centre_finder.hpp"
#include "drivers/analog/calibration/drift_tracker.hpp"
#include "drivers/analog/calibration/end_stop.hpp"
#include "model/calibration.hpp"

namespace joybridge {

/// Turns an axis's time into a position from -1 to 1, and learns how while the stick is used. What can move an end
/// or the centre depends on its Provenance:
///
///                  an end                                        the centre
///     guessed      It moves out when the stick goes further,     It is where the stick first lay. CentreFinder may
///                  and in to a stop that is met twice.           move it to a place that the stick prefers.
///     seen         It moves out too, but in only for a much      The same, but it takes more evidence.
///                  shorter stick.
///     set          It stays.                                     It stays.
///
/// move() is the only function that changes them, and it enforces that table. It has two exceptions. A person can
/// move anything, with recentre(). And on an axis with a spring, temperature drift scales the centre and both ends
/// together, whatever their origins.
class AxisCalibrator {
public:
    AxisCalibrator(const AxisCalibration& known, bool sprung);

    void add(Micros value, Micros noise, Instant time);
    void unplug();
    void recentre(Micros value);
    /// The calibration is from a moment ago, so it has had no time to drift.
    void assume_warm() { session_.rest.assume_warm(); }

    /// `likely_high` stands in for the far end of an axis with no spring until it has been seen.
    [[nodiscard]] double position(Micros value, Micros likely_high) const;
    [[nodiscard]] const AxisCalibration& calibration() const { return known_; }
    void serialize(Serializer& serializer) {
        serializer(known_, replugged_, proven_high_.time, proven_high_.origin, stretched_at_, session_);
    }

private:
    /// What has been seen since the stick was plugged in.
    struct Session {
        explicit Session(const AxisCalibration& known);

        CentreFinder rest;
        DriftTracker drift{DriftTracker::Sides::both};
        CentreFinder::Travel travel;
        WindowSplitter splitter;
        std::optional<Instant> plugged_at;
        EndStop low_stop;
        EndStop high_stop;

        void serialize(Serializer& serializer) {
            serializer(rest, drift, travel.low, travel.high, splitter, plugged_at, low_stop, high_stop);
        }
    };
    enum class Mark { low, centre, high };

    /// Why an end or the centre is to move.
    enum class Cause {
        stop, ///< The stick has met a stop short of the end.
        use,  ///< It has gone further or rests elsewhere. Or it has proved to be a much shorter stick.
        drift,
        person,
    };

    struct FarEnd {
        Micros time;
        Provenance origin;
    };

    /// Returns false, and changes nothing, if the table forbids it. With no `origin`, the mark keeps the one that
    /// it has.
    bool move(Mark mark, Micros time, std::optional<Provenance> origin, Cause cause);
    [[nodiscard]] bool has_centre() const { return known_.centre > 0us; }
    void learn_ends(const ReadingWindow& window);
    void learn_stops(const ReadingWindow& window);
    void learn_centre(const ReadingWindow& window, Micros noise);
    void drift_by(double factor);
    void guess_from(Micros centre, Cause cause);
    void bring_ends_along(Micros shift);
    void prove_high() { proven_high_ = {known_.high, known_.origins.high}; }

    AxisCalibration known_;
    bool sprung_;
    bool replugged_ = false;
    /// A plug that is on its way out reads long. This is the end to go back to if that is what stretched it.
    FarEnd proven_high_;
    Instant stretched_at_;
    Session session_{known_};
};

} // namespace joybridge
