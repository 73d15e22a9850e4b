#pragma once

#include "drivers/analog/calibration/drift_tracker.hpp"
#include "model/calibration.hpp"

namespace joybridge {

/// Turns a pedal's time into a position: -1 with the foot off, and 1 when it is floored.
///
/// The rest is where the pedal first lies, and may be at either end of the pot. The floor is first guessed to be
/// close to the rest, so that the first press reaches full scale. It then moves out to the furthest place that the
/// pedal has reached. Ends that a person has set stay, apart from temperature drift.
///
/// Nobody presses a pedal while plugging it in. So if it then lies somewhere else than its rest, it is another
/// pedal, and is learned afresh.
class PedalCalibrator {
public:
    explicit PedalCalibrator(const AxisCalibration& known) : known_(known.rests_at ? known : AxisCalibration()) {}

    /// `likely_high` is the time to expect at the pot's highest resistance.
    void add(Micros value, Micros noise, Instant time, Micros likely_high);
    void unplug(Instant time);
    /// Takes this time as the rest.
    void recentre(Micros value, Micros likely_high);

    [[nodiscard]] double position(Micros value) const;
    [[nodiscard]] const AxisCalibration& calibration() const { return known_; }
    void serialize(Serializer& serializer) {
        serializer(known_, splitter_, drift_);
        if (serializer.version() >= 2)
            serializer(unplugged_at_);
    }

private:
    using End = AxisCalibration::End;

    /// 0 at the rest and 1 at the floor. It goes beyond them when the pedal does.
    [[nodiscard]] double depth_of(Micros value) const;
    void guess_from(Micros rest, End end, Micros likely_high);
    void move_end(End end, Micros time);

    AxisCalibration known_;
    WindowSplitter splitter_;
    DriftTracker drift_{DriftTracker::Sides::one};
    std::optional<Instant> unplugged_at_; ///< Until the pedal has lain still again.
};

} // namespace joybridge
