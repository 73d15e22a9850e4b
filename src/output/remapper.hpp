#pragma once

#include "model/controller_state.hpp"

namespace joybridge {

/// Turns what the player does into what the game is to see, in this order:
///
///     1. autofire   A held control is down and up in turn, counted from the moment of its press.
///     2. remap      A control acts as another, or as nothing. The directions that chords send are added.
///     3. four_way   Of two directions that make a diagonal, only the newer one is left.
///
/// It does not allocate, and it has no clock of its own.
class Remapper {
public:
    using Directions = std::bitset<direction::count>;

    explicit Remapper(const Port& port);

    ControllerState apply(const ControllerState& state, Directions from_chords, Instant now);
    /// When a held control next goes down or up by itself.
    [[nodiscard]] Instant due() const { return due_; }
    /// Keeps the beat of autofire, and the direction that four ways have chosen.
    void take_over(const Remapper& old);
    /// A port with none of these options adds nothing.
    void serialize(Serializer& serializer);

private:
    /// A control that does not simply act as itself.
    struct Route {
        Control from;
        std::optional<Control> to;
        Duration half_shot{}; ///< It is zero with no autofire.
        std::optional<Instant> held_since;
    };

    bool is_between_shots(Route& route, bool held);
    void keep_newer_direction(ControllerState& state);

    std::vector<Route> routes_;
    std::array<bool, 2> is_steered_{}; ///< For x and y.
    bool four_way_;

    Instant now_;
    Instant due_ = never;
    std::array<int, 2> leans_{};
    std::size_t newer_axis_ = axis::x;
    std::array<Instant, direction::count> pushed_at_{never, never, never, never};
};

} // namespace joybridge
