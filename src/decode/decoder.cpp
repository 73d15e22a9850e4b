#include "decode/decoder.hpp"

namespace joybridge {

Decoder::Decoder(Port port, const Calibration& known)
    : port_(std::make_shared<const Port>(std::move(port))), switches_(port_->debounce),
      way_(port_->way().decoder(*port_, known)), state_(StickState::at_rest(*port_)) {}

void Decoder::feed(const Sample& sample) {
    switches_.feed(sample);
    way_->feed(*port_, sample, switches_);
}

void Decoder::update() {
    switches_.show(*port_->stick, state_);
    way_->update(*port_, state_);
}

void Decoder::restart(const Calibration& known) {
    switches_ = SwitchBank(port_->debounce);
    way_ = port_->way().decoder(*port_, known);
    state_ = StickState::at_rest(*port_);
}

void Decoder::remember(Memory& memory) {
    memory(switches_, state_);
    way_->remember(memory);
}

} // namespace joybridge
