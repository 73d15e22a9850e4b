#include "model/controller_state.hpp"

#include <algorithm>
#include <cmath>

namespace joybridge {
namespace {

// An analog stick points a way from half its travel, and stops a little sooner so that noise cannot flicker it.
constexpr double points_from = 0.5;
constexpr double points_until = 0.42;

double shaped(double position, const AxisOptions& options) {
    const double beyond = std::max(0.0, std::abs(position) - options.deadzone) / (1 - options.deadzone);
    return std::copysign(options.curve == 1 ? beyond : std::pow(beyond, options.curve), position);
}

/// Moves a point outwards, so that the edge of a circle becomes the edge of the square around it.
void stretch_to_square(double& x, double& y) {
    const double longer = std::max(std::abs(x), std::abs(y));
    const double stretch = longer > 0 ? std::min(std::sqrt(x * x + y * y), 1.0) / longer : 1;
    x *= stretch;
    y *= stretch;
}

} // namespace

bool ControllerState::has_moved_from(const std::array<double, axis::count>& places) const {
    constexpr double tremor = 0.15;
    return !std::ranges::equal(axes, places,
                               [](double now, double then) { return std::abs(now - then) <= tremor; });
}

ControllerState ControllerState::at_rest(const Port& port) {
    std::array<std::optional<double>, axis::count> places;
    for (std::size_t slot = 0; slot < axis::count; ++slot)
        if (port.output.axes.at(slot).is_single_pedal())
            places.at(slot) = -1;
    ControllerState state;
    state.place_axes(port, places);
    return state;
}

void ControllerState::place_axes(const Port& port, std::array<std::optional<double>, axis::count> places) {
    if (port.output.round_gate && places[axis::x] && places[axis::y])
        stretch_to_square(*places[axis::x], *places[axis::y]);
    const auto point = [&](std::size_t side, double push) {
        directions[side] = push >= (directions[side] ? points_until : points_from);
    };
    for (std::size_t slot = 0; slot < axis::count; ++slot) {
        const std::optional<double> place = places.at(slot);
        if (!place)
            continue;
        const AxisOptions& options = port.output.axes.at(slot);
        const double sent = options.invert ? -*place : *place;
        position.at(slot) = *place;
        if (options.is_single_pedal()) {
            axes.at(slot) = 2 * shaped((sent + 1) / 2, options) - 1;
            if (options.pedal != Pedal::clutch)
                point(options.pedal == Pedal::brake ? direction::down : direction::up, (sent + 1) / 2);
            continue;
        }
        axes.at(slot) = shaped(sent, options);
        if (slot <= axis::y) {
            point(slot == axis::x ? direction::left : direction::up, -sent);
            point(slot == axis::x ? direction::right : direction::down, sent);
        }
    }
}

void ControllerState::point_axes() {
    for (const std::size_t slot : {axis::x, axis::y})
        axes.at(slot) = position.at(slot) = lean(slot);
}

} // namespace joybridge
