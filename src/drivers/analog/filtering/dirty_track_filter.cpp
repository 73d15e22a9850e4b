#include "drivers/analog/filtering/dirty_track_filter.hpp"

#include <algorithm>

namespace joybridge {
namespace {

constexpr Duration longest_lift = 16ms;
// A few lifts within minutes make a track dirty, and it is clean again a quarter of an hour after the last.
constexpr Duration memory_of_lifts = 5min;
constexpr double dirty_from = 1.5;
constexpr double dirty_until = 0.3;
constexpr double most_lifts = 6;

} // namespace

bool DirtyTrackFilter::ends_a_lift(Micros reading, Micros noise, Instant time) {
    const Micros step = reading - previous_.value_or(reading);
    const Micros abrupt = std::min(reading, previous_.value_or(reading)) / 16 + 8 * noise + 10us;
    const Micros swerve = step - std::exchange(previous_step_, step);
    const bool landed = fell_ && swerve > abrupt && std::chrono::abs(step) < swerve / 2;
    // One long reading alone is no lift, as the filter drops it anyway. But a round that comes seldom is
    // repeated at once if it shows a jump, so there one round is enough.
    fell_ = step < -abrupt && time - rose_at_ <= longest_lift + period_ &&
            (previous_at_ > rose_at_ || is_read_seldom());
    if (landed)
        rose_at_ = {};
    else if (step > abrupt && swerve > abrupt)
        rose_at_ = time;
    return landed;
}

Micros DirtyTrackFilter::least_lately(Micros reading, Instant time) {
    // Two rounds in a row may each meet a lift of its own, but three hardly ever do.
    const Duration slot_length = std::max(longest_lift + period_, 2 * period_ + 8ms) / (std::ssize(slots_) - 1);
    const auto number = time.time_since_epoch() / slot_length;
    Slot& present = slots_.at(static_cast<std::size_t>(number % std::ssize(slots_)));
    present = {number, present.number == number ? std::min(present.least, reading) : reading};
    for (const Slot& slot : slots_)
        if (slot.number >= 0 && number - slot.number < std::ssize(slots_))
            reading = std::min(reading, slot.least);
    return reading;
}

Micros DirtyTrackFilter::pass(Micros reading, Micros noise, Instant time) {
    // Between rounds that are far apart a hand moves the stick far, and that must not pass for noise.
    if (is_read_seldom())
        noise = std::min(noise, reading / 200 + 1us);
    // The repeat of a round would make any move look like a jump that stops dead.
    if (time - previous_at_ >= period_ / 2 || !is_read_seldom()) {
        lifts_ *= 1 - std::clamp(Seconds(time - previous_at_) / memory_of_lifts, 0.0, 1.0);
        if (ends_a_lift(reading, noise, time))
            lifts_ = std::min(lifts_ + 1, most_lifts);
        dirty_ = lifts_ > (dirty_ ? dirty_until : dirty_from);
        previous_ = reading;
        previous_at_ = time;
    }

    const Micros least = least_lately(reading, time);
    // What is within the noise passes, so that its average stays true.
    return dirty_ && reading > least + 5 * noise ? least : reading;
}

} // namespace joybridge
