#pragma once

#include "model/config.hpp"

#include <span>

namespace joybridge {

inline constexpr int full_scale = 32767;
/// The numbers by which programs recognise a device.
struct DeviceIds {
    std::uint16_t bus;
    std::uint16_t vendor;
    std::uint16_t product;
    std::uint16_t version;
};

struct AxisRange {
    int minimum;
    int maximum;
};

struct Event {
    EventCode type = 0;
    EventCode code = 0;
    int value = 0;

    bool operator==(const Event&) const = default;
};

/// Which part of a stick's state an evdev code shows.
struct Binding {
    /// `lower_half` and `upper_half` each stretch one side of an axis over a whole trigger. `pedal_on_stick`
    /// squeezes a pedal into one side of a stick's axis.
    enum class Source { axis, pedal_on_stick, lower_half, upper_half, turn, lean, hat, direction, button, chord };

    EventCode type;
    EventCode code;
    Source source;
    std::size_t slot; ///< For a hat: twice its number, plus one for y.
};

/// All that a game can see of a device before it sends an event.
struct DeviceIdentity {
    enum class Kind { joystick, keyboard, mouse };

    std::string name;
    std::string phys;
    Kind kind = Kind::joystick;
    bool repeats_keys = false;
    bool is_xbox360 = false;
    /// Pairs of type and code.
    std::set<std::pair<EventCode, EventCode>> codes;
    /// The axes that are pedals, and so rest at their minimum.
    std::set<EventCode> pedals;
    /// The codes that the owner has chosen for buttons, by slot.
    std::map<std::size_t, EventCode> chosen_buttons;

    bool operator==(const DeviceIdentity&) const = default;

    [[nodiscard]] bool has(EventCode type, EventCode code) const { return codes.contains({type, code}); }
    [[nodiscard]] AxisRange range_of(EventCode axis) const;
    [[nodiscard]] int resting_value(EventCode type, EventCode code) const {
        return type == EV_ABS && pedals.contains(code) ? range_of(code).minimum : 0;
    }
    /// Our own product id is a hash of the layout, so that each layout has its own id and keeps it in every
    /// release.
    [[nodiscard]] DeviceIds ids() const;
};

struct DeviceLayout {
    DeviceIdentity identity;
    /// A second device for the keys of chords, so that a joystick stays a joystick.
    std::optional<DeviceIdentity> keys;
    std::vector<Binding> bindings;
};

DeviceLayout layout_of(const Port& port);
/// The buttons that the port's output has no place for.
Strings buttons_left_out(const Port& port);
bool is_hat(EventCode code);
/// "ABS_X", for example.
std::string name_of(EventCode type, EventCode code);
/// "ABS_X=0 BTN_SOUTH=1", for example.
std::string describe(std::span<const Event> events);

} // namespace joybridge
