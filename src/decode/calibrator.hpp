#pragma once

#include "decode/calibration.hpp"
#include "decode/dwell.hpp"
#include "decode/end_stop.hpp"

namespace joybridge {

/// Turns an axis's time into a position from -1 to 1, and learns how while the stick is used.
///
/// The ends start as a guess and move out as the stick goes further. Only a guess ever moves in, to a stop that
/// the stick keeps meeting. The centre is where the stick first rests. From then on the hard part is to tell a
/// centre that was wrong from a stick that is being held over:
///
///     1. Resting near the centre is drift. The centre and the ends follow it, far slower than a hand moves.
///     2. The longer the stick has been away or switched off, the further the drift may have gone.
///     3. Once the stick has come home from both sides, the centre is trusted and only drift moves it.
///     4. Until then a resting place takes over if it explains the travel and the centre does not.
class Calibrator {
public:
    Calibrator(const AxisCalibration& known, bool sprung);

    void add(Micros value, Instant time);
    void unplug();
    void recentre(Micros value);
    /// The calibration is from a moment ago, so it has had no time to drift.
    void assume_warm() { warm_ = true; }

    /// `likely_high` stands in for the far end of an axis with no spring until it has been seen.
    [[nodiscard]] double position(Micros value, Micros likely_high) const;
    [[nodiscard]] const AxisCalibration& calibration() const { return known_; }

private:
    /// What has been seen since the stick was plugged in.
    struct Session {
        DwellCutter cutter;
        std::optional<Instant> plugged_at;
        Micros low = Micros::max();
        Micros high{};
        EndStop low_stop;
        EndStop high_stop;

        Micros resting_place{};
        Instant resting_since;
        bool rest_counted = false;
        std::optional<Instant> last_home;
        Duration longest_at_home{};
        Instant followed_at;
        bool trusted = false;
        Micros held_at{};       ///< The last rest that was not taken for drift.
        Micros former_centre{}; ///< From before a jump under rule 2.
        Instant jump_rest;      ///< The start of the rest that made that jump.

        Micros rival{};
        int rival_rests = 0;
        Duration rival_rest_length{};
        bool passed_below_rival = false;
        bool passed_above_rival = false;
    };

    void learn_ends(const Dwell& dwell);
    void learn_stops(const Dwell& dwell);
    [[nodiscard]] bool is_guess(Micros end) const;
    void learn_centre(const Dwell& dwell);
    void rest_at_home(const Dwell& dwell, Duration how_long);
    void rest_away(Micros place, Duration how_long);
    void count_rival(Micros place);
    [[nodiscard]] bool explains_travel(Micros place, Duration how_long) const;
    [[nodiscard]] double fraction_of_travel(Micros place) const;
    void guess_from(Micros centre);
    void scale(double factor);

    AxisCalibration known_;
    bool sprung_;
    bool replugged_ = false;
    bool warm_ = false;
    /// The far end to go back to if a stretch turns out to have been the plug coming out.
    Micros proven_high_;
    Instant stretched_at_;
    Session session_;
};

} // namespace joybridge
