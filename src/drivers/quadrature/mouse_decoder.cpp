#include "drivers/quadrature/mouse_decoder.hpp"

#include <algorithm>

namespace joybridge {
namespace {

// As a joystick, a mouse goes from the centre to an end in this many steps, which is about two inches.
constexpr std::int64_t steps_to_an_end = 400;
// No hand makes two edges this close together. They were stamped late, because interrupts were held up.
constexpr Duration stamped_together = 40us;

} // namespace

int MouseDecoder::Axis::step_in_turn(std::size_t line, Instant time) {
    const int step = (*high[0] != *high[1]) == (line == 0) ? 1 : -1;
    // If both lines' edges were held up, their order is not known. A mouse that is so fast has not turned back.
    const bool in_wrong_order = time - last_step_at < stamped_together && step == last_step && step == -step_before;
    step_before = in_wrong_order ? -step : last_step;
    last_step = in_wrong_order ? -step : step;
    last_step_at = time;
    return in_wrong_order ? -3 * step : step;
}

void MouseDecoder::feed(const Port& port, const Sample& sample, SwitchBank& switches) {
    const Signal& signal = port.controller().signals.at(sample.input.signal);
    if (signal.role != Role::phase)
        return;
    Axis& axis = axes_.at(signal.slot / 2);
    const std::size_t line = signal.slot % 2;
    // Edges are missing, so nothing is counted until the line's level is known again.
    if (!sample.is_level()) {
        axis.high.at(line).reset();
        axis.last_step = axis.step_before = 0;
        return;
    }

    const bool high = sample.kind == Sample::Kind::open;
    switches.force(sample.input.signal, !high);
    const bool knew_both = axis.high[0] && axis.high[1];
    if (std::exchange(axis.high.at(line), high) == high || !knew_both)
        return;
    ++axis.edges.at(line);
    if (coding_ == QuadratureDriver::Coding::gray_code)
        axis.travel += axis.step_in_turn(line, sample.time);
    else if (line == 0)
        axis.travel += *axis.high[1] ? 1 : -1;
}

void MouseDecoder::update(const Port& port, ControllerState& state) {
    std::array<std::optional<double>, axis::count> places;
    for (std::size_t slot = 0; slot < axes_.size(); ++slot) {
        Axis& axis = axes_.at(slot);
        const std::int64_t steps = axis.travel - std::exchange(axis.reported, axis.travel);
        axis.place = std::clamp(axis.place + steps, -steps_to_an_end, steps_to_an_end);
        places.at(slot) = static_cast<double>(axis.place) / steps_to_an_end;
        state.turns.at(slot) = static_cast<int>(port.output.axes.at(slot).invert ? -steps : steps);
    }
    state.place_axes(port, places);
}

} // namespace joybridge
