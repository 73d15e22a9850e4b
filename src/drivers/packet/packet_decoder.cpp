#include "drivers/packet/packet_decoder.hpp"

namespace joybridge {

void PacketDecoder::feed(const Port& port, const Sample& sample, SwitchBank& switches) {
    using Kind = Sample::Kind;
    if (sample.kind == Kind::disturbed || sample.kind == Kind::too_slow)
        lost_to_ = static_cast<PacketLoss>(sample.value);
    if (sample.kind == Kind::disturbed) {
        ++rejected_;
        return;
    }
    const ControllerType& controller = port.controller();
    const auto layout =
        sample.kind == Kind::packet ? std::optional(static_cast<std::size_t>(sample.value)) : std::nullopt;
    if (std::exchange(layout_, layout) != layout)
        switches = SwitchBank(port.sampling.debounce);
    if (!layout) {
        state_ = sample.kind == Kind::too_slow  ? State::too_slow
                 : sample.kind == Kind::garbled ? State::garbled
                                                : State::silent;
        return;
    }
    ++packets_;
    bits_ = sample.bits;
    state_ = driver_->plays(*found()) ? State::ok : State::other_stick;
    for (const PacketLayout::ControlField& control : found()->controls)
        if (state_ == State::ok && control.role != Role::axis)
            switches.read(controller.index_of(*controller.find(control.role, control.slot)),
                          (control.field.cut(bits_) != 0) == found()->pressed_is_high, sample.time);
}

void PacketDecoder::update(const Port& port, ControllerState& state) {
    if (!port.controller().has_axes()) {
        state.point_axes();
        return;
    }
    std::array<std::optional<double>, axis::count> places{0.0, 0.0, 0.0, 0.0};
    state.hats = {};
    if (state_ == State::ok) {
        // A pad's directions stand in for the axes that it lacks.
        places[axis::x] = state.lean(axis::x);
        places[axis::y] = state.lean(axis::y);
        for (const PacketLayout::ControlField& control : found()->controls)
            if (control.role == Role::axis)
                places.at(control.slot) = 2.0 * control.field.cut(bits_) / control.field.most() - 1;
        constexpr std::array<HatSwitch, 9> hats{
            {{}, hat_up, {1, -1}, hat_right, {1, 1}, hat_down, {-1, 1}, hat_left, {-1, -1}}};
        if (const auto& hat = found()->hat; hat && hat->cut(bits_) < hats.size())
            state.hats[0] = hats.at(hat->cut(bits_));
    }
    state.place_axes(port, places);
}

void PacketDecoder::describe(const Port& /*port*/, PortStatus& status) const {
    status.link = {state_, found() != nullptr ? found()->model : "", packets_, rejected_, lost_to_};
}

} // namespace joybridge
