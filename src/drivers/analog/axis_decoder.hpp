#pragma once

#include "drivers/analog/analog_driver.hpp"
#include "drivers/analog/calibration/axis_calibrator.hpp"
#include "drivers/analog/calibration/pedal_calibrator.hpp"
#include "drivers/analog/filtering/axis_filter.hpp"
#include "drivers/analog/filtering/dirty_track_filter.hpp"
#include "drivers/analog/filtering/hum_canceller.hpp"
#include "drivers/analog/filtering/rest_latch.hpp"
#include "drivers/analog/resistor_ladder.hpp"
#include "model/config.hpp"
#include "model/sample.hpp"
#include "model/status.hpp"

namespace joybridge {

/// One timed line: its filter, its calibration or ladder, and the figures that `status` shows.
class AxisDecoder {
public:
    using Health = AxisStatus::Health;

    AxisDecoder(const Port& port, AnalogDriver::Packing packing, std::size_t slot, const AxisCalibration& known);

    /// `likely_high` is the time to expect at the pot's highest resistance, until that has been seen.
    void feed(const Sample& sample, Micros likely_high);
    /// False if the axis has no centre or rest, or no usable reading.
    bool recentre(Micros likely_high);
    void serialize(Serializer& serializer);
    void assume_warm() { calibrator_.assume_warm(); }

    [[nodiscard]] AxisUse use() const { return use_; }
    [[nodiscard]] Health health() const;
    [[nodiscard]] bool present() const { return filter_.ready(); }
    /// A throttle or a pedal that charges at once may only be at its 0 Ω end.
    [[nodiscard]] bool usable() const { return health() == Health::ok || (present() && use_ != AxisUse::sprung); }
    [[nodiscard]] double position(Micros likely_high) const;
    [[nodiscard]] const std::optional<ResistorLadder>& ladder() const { return ladder_; }
    [[nodiscard]] AxisCalibration calibration() const;

    [[nodiscard]] const AxisFilter& filter() const { return filter_; }
    [[nodiscard]] const HumCanceller& hum() const { return hum_; }
    [[nodiscard]] bool dirty() const { return dirt_.dirty(); }
    [[nodiscard]] Micros raw() const { return raw_; }
    [[nodiscard]] Micros step() const { return step_; }
    [[nodiscard]] double rate_hz() const { return rate_hz_; }
    [[nodiscard]] std::uint64_t samples() const { return samples_; }
    [[nodiscard]] std::uint64_t rejected() const { return rejected_; }
    /// To be called before each position() that is reported. A still stick has many readings for each report.
    void watch_for_rest(Micros likely_high);

private:
    void add_reading(const Sample& sample, Micros likely_high);
    void unplug(Health why, Instant time);
    [[nodiscard]] Micros least_believable() const;
    [[nodiscard]] double position_at(Micros value, Micros likely_high) const;

    bool direct_;
    AxisUse use_;
    bool has_centre_;
    std::optional<std::array<double, 4>> hat_levels_;
    HumCanceller hum_;
    DirtyTrackFilter dirt_;
    AxisFilter filter_;
    AxisCalibrator calibrator_;
    std::optional<PedalCalibrator> pedal_; ///< A pedal or a ladder takes the place of the calibrator.
    std::optional<ResistorLadder> ladder_;
    RestLatch rest_;
    Health missing_ = Health::waiting;
    /// The last believable reading was well towards the low end. An axis that loses its capacitor skips that
    /// stretch.
    bool came_by_the_low_side_ = false;

    Micros raw_{};
    Micros step_{};
    std::uint64_t samples_ = 0;
    std::uint64_t rejected_ = 0;
    std::optional<Instant> unwatched_reading_; ///< The time of the latest, unless watch_for_rest() has seen it.
    std::optional<Instant> counting_since_;
    int counted_ = 0;
    double rate_hz_ = 0;
};

} // namespace joybridge
