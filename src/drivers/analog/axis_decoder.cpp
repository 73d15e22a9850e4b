#include "drivers/analog/axis_decoder.hpp"

namespace joybridge {

AxisDecoder::AxisDecoder(const Port& port, AnalogDriver::Packing packing, std::size_t slot,
                         const AxisCalibration& known)
    : direct_(port.use_of(*port.find(Role::axis, slot)).claim == LineClaim::open_drain),
      use_(port.use_of_axis(slot)), has_centre_(port.has_centre(slot)), hat_levels_(known.hat_levels),
      dirt_(port.sampling.period),
      calibrator_(has_centre_ || known.centre == 0us ? known : AxisCalibration(), use_ == AxisUse::sprung) {
    if (port.output.axes.at(slot).is_single_pedal())
        pedal_.emplace(known);
    if (port.is_ladder(slot))
        ladder_ = packing == AnalogDriver::Packing::resistor_hat ? ResistorLadder::hat(hat_levels_)
                                                                 : ResistorLadder::buttons();
}

void AxisDecoder::feed(const Sample& sample, Micros likely_high) {
    if (sample.kind == Sample::Kind::timed) {
        add_reading(sample, likely_high);
    } else if (sample.kind == Sample::Kind::disturbed) {
        ++rejected_;
        filter_.miss_one();
    } else {
        unplug(sample.kind == Sample::Kind::shorted ? Health::shorted : Health::absent, sample.time);
    }
}

void AxisDecoder::add_reading(const Sample& sample, Micros likely_high) {
    // One low reading is not enough, because a capacitor that comes off in the middle of a charge gives one too.
    const Micros low_side = calibration().centre / 2;
    const bool was_low = came_by_the_low_side_ || (raw_ > 5us && raw_ < low_side);
    raw_ = sample.width;
    step_ += (sample.step - step_) / (step_ == 0us ? 1 : 16);
    if (raw_ >= least_believable())
        came_by_the_low_side_ = was_low && raw_ < low_side;
    const Micros reading = hum_.remove(raw_, sample.time);
    // A ladder's switches jump just as a lifted wiper does.
    filter_.add(ladder_ ? reading : dirt_.pass(reading, std::max(filter_.noise(), step_ / 3), sample.time),
                sample.step);
    ++samples_;
    rejected_ += filter_.dropped_one() ? 1U : 0U;

    if (!counting_since_) {
        counting_since_ = sample.time;
    } else if (const Seconds elapsed = sample.time - *counting_since_;
               ++counted_ > 1 && elapsed >= (rate_hz_ > 0 ? 500ms : 50ms)) {
        rate_hz_ = std::exchange(counted_, 0) / elapsed.count();
        counting_since_ = sample.time;
    }

    if (present() && ladder_)
        ladder_->add(filter_.value(), sample.time);
    else if (present() && pedal_)
        pedal_->add(filter_.value(), filter_.noise(), sample.time, likely_high);
    else if (present())
        calibrator_.add(filter_.value(), filter_.noise(), sample.time);
    if (present() && !ladder_)
        unwatched_reading_ = sample.time;
}

void AxisDecoder::watch_for_rest(Micros likely_high) {
    const std::optional<Instant> time = std::exchange(unwatched_reading_, std::nullopt);
    if (!time || !present())
        return;
    const Micros value = filter_.value();
    const Micros stray = std::max(3 * filter_.noise(), step_);
    const double here = position_at(value, likely_high);
    rest_.add(here,
              std::max(std::abs(position_at(value + stray, likely_high) - here),
                       std::abs(position_at(value - stray, likely_high) - here)),
              *time);
}

void AxisDecoder::unplug(Health why, Instant time) {
    missing_ = why;
    filter_ = {};
    hum_ = {};
    dirt_.forget();
    rest_ = {};
    came_by_the_low_side_ = false;
    calibrator_.unplug();
    if (pedal_)
        pedal_->unplug(time);
    if (ladder_)
        ladder_->unplug();
    raw_ = 0us;
    counting_since_.reset();
    counted_ = 0;
    rate_hz_ = 0;
}

Micros AxisDecoder::least_believable() const {
    // A pot at 0 Ω takes 5 µs at the lowest threshold, and an edge at the first poll was not timed at all.
    // Once the axis has worked, that end must never read as a fault, so there is room for tolerances.
    const AxisCalibration known = calibration();
    if (known.high < 20us)
        return std::max(Micros(5), 1.5 * step_);
    // A later edge may have come half a step after the time that it is given.
    const Micros least = std::min(Micros(2.5), known.centre / 130);
    return std::clamp(0.75 * step_, least - step_ / 2, least);
}

AxisDecoder::Health AxisDecoder::health() const {
    if (!present())
        return missing_;
    const bool is_too_quick = direct_ && !ladder_ && !came_by_the_low_side_ && filter_.value() < least_believable();
    return is_too_quick ? Health::too_quick : Health::ok;
}

bool AxisDecoder::recentre(Micros likely_high) {
    if (pedal_ && usable())
        pedal_->recentre(filter_.value(), likely_high);
    else if (has_centre_ && health() == Health::ok)
        calibrator_.recentre(filter_.value());
    else
        return false;
    rest_ = {};
    return true;
}

double AxisDecoder::position_at(Micros value, Micros likely_high) const {
    return pedal_ ? pedal_->position(value) : calibrator_.position(value, likely_high);
}

double AxisDecoder::position(Micros likely_high) const {
    if (!usable())
        return pedal_ ? -1 : 0;
    return rest_.shown(position_at(filter_.value(), likely_high));
}

AxisCalibration AxisDecoder::calibration() const {
    if (ladder_)
        return {.hat_levels = hat_levels_};
    return pedal_ ? pedal_->calibration() : calibrator_.calibration();
}

void AxisDecoder::serialize(Serializer& serializer) {
    serializer(hum_, dirt_, filter_, calibrator_, missing_, raw_, step_, samples_, rejected_, counting_since_,
               counted_, rate_hz_);
    if (pedal_)
        serializer(*pedal_);
    if (ladder_)
        serializer(*ladder_);
    if (serializer.version() >= 3)
        serializer(rest_, unwatched_reading_, came_by_the_low_side_);
}

} // namespace joybridge
