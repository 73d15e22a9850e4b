#include "drivers/analog/filtering/axis_filter.hpp"

#include <algorithm>
#include <cmath>

namespace joybridge {
namespace {

constexpr int short_length = 8;
// The long average trails a creeping stick, so it is only as long as the noise needs.
constexpr double least_long_length = 24;
constexpr double most_long_length = 128;
constexpr int noise_length = 32;

// In standard deviations of one reading. The short average scatters by a quarter of one.
constexpr double far_away = 5;
constexpr double creeping = 1.7;
constexpr double slack = 2.5;

} // namespace

/// The mean size of a second difference is 1.95 standard deviations, and steady motion adds nothing to it.
Micros AxisFilter::noise() const { return roughness_ / 1.95; }

void AxisFilter::measure_noise(Micros reading, Micros step) {
    readings_ = std::min(readings_ + 1, noise_length + 2);
    if (readings_ > 2) {
        Micros bend = std::chrono::abs(reading - 2 * previous_ + before_previous_);
        // A jump or one bad reading must not pass for noise.
        bend = std::min(bend, readings_ > short_length ? 3 * roughness_ + step : reading / 10);
        roughness_ += (bend - roughness_) / (readings_ - 2);
    }
    before_previous_ = previous_;
    previous_ = reading;
}

void AxisFilter::add(Micros reading, Micros step) {
    // Timing in steps scatters readings by 0.3 of a step even if they happen to repeat.
    const Micros scatter = std::max(noise(), 0.3 * step);
    const Micros last = previous_;
    measure_noise(reading, step);

    if (!ready_) {
        ready_ = readings_ > 1 && std::chrono::abs(reading - last) < reading / 8 + far_away * scatter;
        jump_to(reading);
        return;
    }
    const Micros distance = reading - short_average_;
    int side = 0;
    if (std::chrono::abs(distance) > far_away * scatter)
        side = distance > 0us ? 1 : -1;
    const bool fell_unseen = std::exchange(missed_one_, false) && side < 0;
    const bool moved = fell_unseen || (side != 0 && side == far_side_);
    dropped_one_ = held_back_ && !moved;
    held_back_ = side != 0 && !moved;
    far_side_ = side;
    if (fell_unseen)
        jump_to(reading);
    else if (moved)
        jump_to(side > 0 ? std::min(reading, last) : std::max(reading, last));
    else if (side == 0)
        average_in(reading, scatter, step);
}

void AxisFilter::jump_to(Micros value) {
    short_average_ = long_average_ = output_ = value;
    averaged_ = 1;
}

void AxisFilter::average_in(Micros reading, Micros noise, Micros step) {
    const double excess = noise / std::max(step / 2, Micros(0.1));
    const double length = std::clamp(least_long_length * excess * excess, least_long_length, most_long_length);
    averaged_ = std::min(averaged_ + 1, static_cast<int>(length));
    short_average_ += (reading - short_average_) / std::min(averaged_, short_length);
    long_average_ += (reading - long_average_) / averaged_;
    if (std::chrono::abs(short_average_ - long_average_) > creeping * noise) {
        long_average_ = short_average_;
        averaged_ = short_length;
    }
    // The average is likely at an extreme of its own scatter just now, so the output stops short of it.
    const Micros play = slack * noise / std::sqrt(averaged_);
    if (std::chrono::abs(long_average_ - output_) > play)
        output_ = std::clamp(output_, long_average_ - play / 2, long_average_ + play / 2);
}

} // namespace joybridge
