#pragma once

#include "catalog/stick.hpp"

/// The vocabulary in which the pin tables are written.
namespace joybridge::tables {

constexpr PlugPin operator""_pin(unsigned long long number) { return PlugPin(static_cast<int>(number)); }
constexpr Gpio operator""_gpio(unsigned long long number) { return Gpio(static_cast<int>(number)); }

struct Player {
    int number;

    /// Picks between the first player's value and the second's.
    template <typename T> T operator()(T first, T second) const { return number == 1 ? first : second; }
};

using MaybePin = std::optional<PlugPin>;
using MaybeGpio = std::optional<Gpio>;

inline Signal way(std::size_t slot, MaybePin pin, MaybeGpio gpio) {
    return {direction::names.at(slot), Role::direction, slot, pin, gpio};
}

inline Signal pot(std::size_t slot, PlugPin pin, MaybeGpio gpio = {}) {
    return {axis::names.at(slot), Role::axis, slot, pin, gpio};
}

inline Signal button(const char* name, std::size_t slot, MaybePin pin, MaybeGpio gpio = {},
                     Polarity polarity = Polarity::active_low) {
    return {name, Role::button, slot, pin, gpio, polarity};
}

inline Signal derived_button(const char* name, std::size_t slot) {
    return {.name = name, .role = Role::button, .slot = slot, .derived = true};
}

inline Signal common(PlugPin pin, MaybeGpio gpio = {}) { return {"common", Role::common, 0, pin, gpio}; }

/// It goes to the one-shot, not to the plug.
inline Signal trigger() { return {.name = "trigger", .role = Role::trigger}; }

inline std::vector<Signal> operator+(std::vector<Signal> first, const std::vector<Signal>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

std::vector<Stick> switch_sticks(Player player);
std::vector<Stick> analog_sticks(Player player);

} // namespace joybridge::tables
