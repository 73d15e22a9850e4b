#include "drivers/switches/switch_decoders.hpp"

namespace joybridge {

void SwitchDecoder::update(const Port& /*port*/, ControllerState& state) {
    state.point_axes();
    if (!has_opposites_)
        return;
    // The fourth button closes up and down together, and the fifth closes left and right.
    for (const std::size_t side : {direction::up, direction::left}) {
        const bool both = state.directions[side] && state.directions[side + 1];
        state.buttons[3 + side / 2] = both;
        if (both)
            state.directions.reset(side).reset(side + 1);
    }
}

void SpinnerDecoder::feed(const Port& port, const Sample& sample, SwitchBank& switches) {
    if (const Signal& signal = port.controller().signals.at(sample.input.signal);
        signal.role == Role::phase && sample.is_level())
        spinner_.read(signal.slot, switches.closed(sample.input.signal));
}

void SpinnerDecoder::update(const Port& port, ControllerState& state) {
    state.turns[axis::x] = (port.output.axes[axis::x].invert ? -1 : 1) * spinner_.advance();
    state.place_axes(port, {spinner_.position()});
}

} // namespace joybridge
