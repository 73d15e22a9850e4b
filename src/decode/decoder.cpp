#include "decode/decoder.hpp"

namespace joybridge {

Decoder::Decoder(Port port, const Calibration& known)
    : port_(std::make_shared<const Port>(std::move(port))), switches_(port_->sampling.debounce),
      driver_(port_->driver().decoder(*port_, known)), state_(ControllerState::at_rest(*port_)) {}

void Decoder::feed(const Sample& sample) {
    switches_.feed(sample);
    driver_->feed(*port_, sample, switches_);
}

void Decoder::update() {
    switches_.show(port_->controller(), state_);
    driver_->update(*port_, state_);
}

void Decoder::restart(const Calibration& known) {
    switches_ = SwitchBank(port_->sampling.debounce);
    driver_ = port_->driver().decoder(*port_, known);
    state_ = ControllerState::at_rest(*port_);
}

void Decoder::serialize(Serializer& serializer) {
    serializer(switches_, state_);
    driver_->serialize(serializer);
}

} // namespace joybridge
