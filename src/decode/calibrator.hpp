#pragma once

#include "decode/calibration.hpp"
#include "decode/end_stop.hpp"
#include "decode/rest_finder.hpp"

namespace joybridge {

/// Turns an axis's time into a position from -1 to 1, and learns how while the stick is used.
///
/// The centre is where the stick first lies, until RestFinder knows better. The ends start as a guess, move out as
/// the stick goes further, and move in to a stop that it keeps meeting.
class Calibrator {
public:
    Calibrator(const AxisCalibration& known, bool sprung);

    void add(Micros value, Micros noise, Instant time);
    void unplug();
    void recentre(Micros value);
    /// The calibration is from a moment ago, so it has had no time to drift.
    void assume_warm() { session_.rest.assume_warm(); }

    /// `likely_high` stands in for the far end of an axis with no spring until it has been seen.
    [[nodiscard]] double position(Micros value, Micros likely_high) const;
    [[nodiscard]] const AxisCalibration& calibration() const { return known_; }

private:
    /// What has been seen since the stick was plugged in.
    struct Session {
        explicit Session(const AxisCalibration& known) : rest(known.centre > 0us, known.settled) {}

        RestFinder rest;
        RestFinder::Travel travel;
        DwellCutter cutter;
        std::optional<Instant> plugged_at;
        EndStop low_stop;
        EndStop high_stop;
    };

    void learn_ends(const Dwell& dwell);
    void learn_stops(const Dwell& dwell);
    void learn_centre(const Dwell& dwell, Micros noise);
    [[nodiscard]] bool is_guess(Micros end) const;
    void guess_from(Micros centre);

    AxisCalibration known_;
    bool sprung_;
    bool replugged_ = false;
    /// The far end to go back to if a stretch turns out to have been the plug coming out.
    Micros proven_high_;
    Instant stretched_at_;
    Session session_{known_};
};

} // namespace joybridge
