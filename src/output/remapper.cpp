#include "output/remapper.hpp"

#include <algorithm>
#include <cmath>

namespace joybridge {
namespace {

/// How far a stick is pushed in each direction, from 0 to 1.
using Pushes = std::array<double, direction::count>;

Pushes pushes_of(const ControllerState& state) {
    const double x = state.axes[axis::x];
    const double y = state.axes[axis::y];
    return {std::max(-y, 0.0), std::max(y, 0.0), std::max(-x, 0.0), std::max(x, 0.0)};
}

bool is_down(const ControllerState& state, Control control) {
    return control.is_direction() ? state.directions[control.slot] : state.buttons[control.slot];
}

} // namespace

Remapper::Remapper(const Port& port)
    : is_steered_{port.is_steered(axis::x), port.is_steered(axis::y)}, four_way_(port.output.four_way) {
    auto targets = port.output.remap;
    for (const auto& [control, rate] : port.output.autofire)
        targets.try_emplace(control, control);
    for (const auto& [from, to] : targets)
        routes_.push_back(
            {from, to,
             port.output.autofire.contains(from) ? Duration(500ms) / port.output.autofire.at(from) : 0ns});
}

void Remapper::serialize(Serializer& serializer) {
    if (!routes_.empty())
        serializer(now_, due_);
    for (Route& route : routes_)
        serializer(route.held_since);
    if (four_way_)
        serializer(leans_, newer_axis_);
    if (four_way_ && serializer.version() >= 2)
        serializer(pushed_at_);
}

void Remapper::take_over(const Remapper& old) {
    now_ = old.now_;
    for (Route& route : routes_)
        if (const auto theirs = std::ranges::find(old.routes_, route.from, &Route::from);
            theirs != old.routes_.end())
            route.held_since = theirs->held_since;
    if (!old.four_way_)
        return;
    leans_ = old.leans_;
    newer_axis_ = old.newer_axis_;
    pushed_at_ = old.pushed_at_;
}

ControllerState Remapper::apply(const ControllerState& state, Directions from_chords, Instant now) {
    // A report from the timing thread can be stamped earlier than one that came before it.
    now_ = std::max(now_, now);
    due_ = never;

    ControllerState remapped = state;
    const Pushes real = pushes_of(state);
    Pushes pushes = real;
    for (const Route& route : routes_)
        if (route.from.is_direction()) {
            remapped.directions.reset(route.from.slot);
            pushes.at(route.from.slot) = 0;
        } else {
            remapped.buttons.reset(route.from.slot);
        }

    const auto push = [&](std::size_t side, bool down, double how_far) {
        remapped.directions[side] = remapped.directions[side] || down;
        pushes.at(side) = std::max(pushes.at(side), how_far);
    };
    for (Route& route : routes_) {
        const bool held = is_down(state, route.from);
        if (!route.to || is_between_shots(route, held))
            continue;
        if (route.to->is_direction())
            push(route.to->slot, held, route.from.is_direction() ? real.at(route.from.slot) : held ? 1 : 0);
        else if (held)
            remapped.buttons.set(route.to->slot);
    }
    for (std::size_t side = 0; side < direction::count; ++side)
        if (from_chords[side])
            push(side, true, 1);

    if (is_steered_[axis::x])
        remapped.axes[axis::x] = pushes[direction::right] - pushes[direction::left];
    if (is_steered_[axis::y])
        remapped.axes[axis::y] = pushes[direction::down] - pushes[direction::up];
    if (four_way_)
        keep_newer_direction(remapped);
    return remapped;
}

bool Remapper::is_between_shots(Route& route, bool held) {
    if (!held || route.half_shot == 0ns) {
        route.held_since.reset();
        return false;
    }
    const Instant since = route.held_since.value_or(now_);
    route.held_since = since;
    const auto halves = (now_ - since) / route.half_shot;
    due_ = std::min(due_, since + (halves + 1) * route.half_shot);
    return halves % 2 == 1;
}

void Remapper::keep_newer_direction(ControllerState& state) {
    const std::array leans{state.lean(axis::x), state.lean(axis::y)};
    const auto is_new = [&](std::size_t slot) { return leans.at(slot) != 0 && leans.at(slot) != leans_.at(slot); };
    for (std::size_t side = 0; side < direction::count; ++side)
        pushed_at_.at(side) = state.directions[side] ? std::min(pushed_at_.at(side), now_) : never;
    // An axis also starts to lean when one of two opposite directions is let go, and that is no push.
    const Instant x_pushed_at = pushed_at_.at(leans[axis::x] < 0 ? direction::left : direction::right);
    const Instant y_pushed_at = pushed_at_.at(leans[axis::y] < 0 ? direction::up : direction::down);
    if (leans[axis::x] != 0 && leans[axis::y] != 0 && x_pushed_at != y_pushed_at)
        newer_axis_ = x_pushed_at > y_pushed_at ? axis::x : axis::y;
    else if (is_new(axis::x) && is_new(axis::y))
        newer_axis_ = std::abs(state.axes[axis::y]) > std::abs(state.axes[axis::x]) ? axis::y : axis::x;
    else if (is_new(axis::x) || is_new(axis::y))
        newer_axis_ = is_new(axis::x) ? axis::x : axis::y;
    leans_ = leans;

    for (std::size_t side = 0; side < direction::count; ++side)
        if (leans.at(newer_axis_) != 0 && axis::of_direction(side) != newer_axis_)
            state.directions.reset(side);
}

} // namespace joybridge
