#pragma once

#include "base/serializer.hpp"
#include "model/config.hpp"

namespace joybridge {

struct HatSwitch {
    int x = 0;
    int y = 0;

    bool operator==(const HatSwitch&) const = default;

    void serialize(Serializer& serializer) { serializer(x, y); }
};

inline constexpr HatSwitch hat_up{0, -1};
inline constexpr HatSwitch hat_right{1, 0};
inline constexpr HatSwitch hat_down{0, 1};
inline constexpr HatSwitch hat_left{-1, 0};

struct ControllerState {
    /// From -1 (left or up) to 1, as the stick stands.
    std::array<double, axis::count> position{};
    /// The same after inverting, the dead zone and the curve.
    std::array<double, axis::count> axes{};
    /// A switch stick's own switches, or the way an analog stick points.
    std::bitset<direction::count> directions;
    std::array<HatSwitch, 2> hats{};
    std::bitset<max_buttons> buttons;
    /// The steps of a spinner or a mouse since the last state, on x and y, after inverting.
    std::array<int, 2> turns{};
    /// False for an analog stick's first few samples, when only its buttons are known.
    bool located = true;

    /// -1, 0 or 1 on x or y. Opposite directions cancel.
    [[nodiscard]] int lean(std::size_t slot) const {
        const bool across = slot == axis::x;
        return (directions[across ? direction::right : direction::down] ? 1 : 0) -
               (directions[across ? direction::left : direction::up] ? 1 : 0);
    }

    /// Whether a hat has changed, or a spinner has turned.
    [[nodiscard]] bool was_steered_since(const ControllerState& earlier) const {
        return hats != earlier.hats || turns != std::array{0, 0};
    }

    /// Whether an axis is further from these places than a hand that holds it still would stray.
    [[nodiscard]] bool has_moved_from(const std::array<double, axis::count>& places) const;

    /// The state of a port that nobody is touching: sticks are centred, and pedals are released.
    static ControllerState at_rest(const Port& port);
    /// Takes the positions of the axes that have one, and works out `axes` and `directions` by the port's settings.
    void place_axes(const Port& port, std::array<std::optional<double>, axis::count> places);
    /// For a stick that has only switches: its axes follow its directions.
    void point_axes();

    void serialize(Serializer& serializer) {
        serializer(position, axes, directions, hats, buttons, turns, located);
    }
};

} // namespace joybridge
