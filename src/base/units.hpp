#pragma once

#include <chrono>
#include <compare>
#include <utility>

namespace joybridge {

using namespace std::chrono_literals;

using Duration = std::chrono::nanoseconds;
/// A time on CLOCK_MONOTONIC, or on a virtual clock that stands in for it.
using Instant = std::chrono::time_point<std::chrono::steady_clock, Duration>;
/// A duration that has been averaged, and so has a fraction.
using Micros = std::chrono::duration<double, std::micro>;
using Seconds = std::chrono::duration<double>;

inline constexpr Instant never = Instant::max();

/// One of the three ways to number a pin. Mixing them up is what burns hardware, so they do not convert.
template <typename Tag> struct PinNumber {
    int number = 0;

    constexpr PinNumber() = default;
    constexpr explicit PinNumber(int value) : number(value) {}
    auto operator<=>(const PinNumber&) const = default;
};

/// A line's offset on the GPIO chip: on a Pi, its BCM number.
using Gpio = PinNumber<struct GpioTag>;
/// A pin of the stick's own plug.
using PlugPin = PinNumber<struct PlugPinTag>;
/// A position on the Pi's 40-pin header.
using HeaderPin = PinNumber<struct HeaderPinTag>;

} // namespace joybridge
