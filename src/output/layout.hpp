#pragma once

#include "config/plan.hpp"

#include <span>

namespace joybridge {

inline constexpr int full_scale = 32767;
/// "JB". The bus is BUS_VIRTUAL, so this is no USB vendor's.
inline constexpr std::uint16_t vendor_id = 0x4A42;

struct Event {
    EventCode type = 0;
    EventCode code = 0;
    int value = 0;

    bool operator==(const Event&) const = default;
};

/// Which part of a stick's state an evdev code shows.
struct Binding {
    enum class Source { axis, turn, way, hat, direction, button, chord };

    EventCode type;
    EventCode code;
    Source source;
    std::size_t slot; ///< For a hat: twice its number, plus one for y.
};

/// All that a game can see of a device before it sends an event.
struct Identity {
    enum class Kind { joystick, keyboard, mouse };

    std::string name;
    std::string phys;
    Kind kind = Kind::joystick;
    bool repeats_keys = false;
    /// Pairs of type and code.
    std::set<std::pair<EventCode, EventCode>> codes;

    bool operator==(const Identity&) const = default;

    [[nodiscard]] bool has(EventCode type, EventCode code) const { return codes.contains({type, code}); }
    /// A hash of the codes, so that each layout has its own and keeps it in every release.
    [[nodiscard]] std::uint16_t product_id() const;
};

struct Layout {
    Identity identity;
    /// A second device for the keys of chords, so that a joystick stays a joystick.
    std::optional<Identity> keys;
    std::vector<Binding> bindings;
};

Layout layout_of(const Port& port);
bool is_hat(EventCode code);
/// "ABS_X", for example.
std::string name_of(EventCode type, EventCode code);
/// "ABS_X=0 BTN_SOUTH=1", for example.
std::string describe(std::span<const Event> events);

} // namespace joybridge
