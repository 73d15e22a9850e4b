#pragma once

#include "drivers/pad/pad_protocol.hpp"
#include "model/controller_type.hpp"

/// The vocabulary in which the pin tables are written.
namespace joybridge::tables {

constexpr PlugPin operator""_pin(unsigned long long number) { return PlugPin(static_cast<int>(number)); }
constexpr Gpio operator""_gpio(unsigned long long number) { return Gpio(static_cast<int>(number)); }

struct PlayerNumber {
    int number;

    /// Picks between the first player's value and the second's.
    template <typename T> T operator()(T first, T second) const { return number == 1 ? first : second; }
};

/// For ControllerType::driver.
template <typename Kind> std::shared_ptr<const Driver> driver_with(typename Kind::Table table) {
    return std::make_shared<Kind>(std::move(table));
}

using Signals = std::vector<Signal>;
using MaybePin = std::optional<PlugPin>;
using MaybeGpio = std::optional<Gpio>;

inline constexpr std::array numbered_buttons{"button1", "button2", "button3", "button4",  "button5", "button6",
                                             "button7", "button8", "button9", "button10", "button11"};

inline Signal direction_switch(std::size_t slot, MaybePin pin, MaybeGpio gpio) {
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

inline Signal derived_axis(std::size_t slot) {
    return {.name = axis::names.at(slot), .role = Role::axis, .slot = slot, .derived = true};
}

inline Signals derived_directions() {
    Signals directions;
    for (std::size_t slot = 0; slot < direction::count; ++slot)
        directions.push_back(
            {.name = direction::names.at(slot), .role = Role::direction, .slot = slot, .derived = true});
    return directions;
}

inline Signal select_line(const char* name, std::size_t slot, PlugPin pin, Gpio gpio) {
    return {name, Role::select, slot, pin, gpio};
}

inline Signal data_line(const char* name, std::size_t slot, PlugPin pin, Gpio gpio) {
    return {name, Role::data, slot, pin, gpio};
}

/// One of the lines of a keypad's LineCodes.
inline Signal code_line(const char* name, std::size_t slot, MaybePin pin, MaybeGpio gpio) {
    return {.name = name, .role = Role::code, .slot = slot, .pin = pin, .default_gpio = gpio, .derived = !pin};
}

inline Signal common(PlugPin pin, MaybeGpio gpio = {}) { return {"common", Role::common, 0, pin, gpio}; }

/// It goes to the one-shot, not to the plug.
inline Signal trigger() { return {.name = "trigger", .role = Role::trigger}; }

template <typename Row> std::vector<Row> operator+(std::vector<Row> first, const std::vector<Row>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// Four ways and fire on BMC64's default GPIOs.
inline Signals five_switches(PlayerNumber player, PlugPin up, PlugPin down, PlugPin left, PlugPin right,
                             PlugPin fire) {
    return {direction_switch(direction::up, up, player(17_gpio, 5_gpio)),
            direction_switch(direction::down, down, player(18_gpio, 6_gpio)),
            direction_switch(direction::left, left, player(27_gpio, 12_gpio)),
            direction_switch(direction::right, right, player(22_gpio, 13_gpio)),
            button("fire", 0, fire, player(23_gpio, 19_gpio))};
}

inline Signals atari_switches(PlayerNumber player) {
    return five_switches(player, 1_pin, 2_pin, 3_pin, 4_pin, 6_pin);
}
inline Gpio second_fire(PlayerNumber player) { return player(24_gpio, 16_gpio); }
inline Gpio third_line(PlayerNumber player) { return player(25_gpio, 26_gpio); }

using Marks = std::vector<PadProtocol::Mark>;
using Controls = std::vector<PadProtocol::ControlLine>;

std::vector<ControllerType> switch_sticks(PlayerNumber player);
std::vector<ControllerType> pads(PlayerNumber player);
std::vector<ControllerType> panels(PlayerNumber player);
std::vector<ControllerType> analog_sticks(PlayerNumber player);
std::vector<ControllerType> digital_sticks(PlayerNumber player);
std::vector<ControllerType> multiplexed_pads(PlayerNumber player);
std::vector<ControllerType> keypads(PlayerNumber player);
std::vector<ControllerType> mice(PlayerNumber player);

} // namespace joybridge::tables
