#pragma once

#include "decode/driver_decoder.hpp"
#include <memory>

namespace joybridge {

/// Turns one port's samples into its stick's state. It debounces the switches, and leaves the rest to the decoder
/// of the port's driver.
///
/// It has no I/O and no clock, so the same samples give the same states. Copying it does not allocate.
class Decoder {
public:
    Decoder(Port port, const Calibration& known);

    void feed(const Sample& sample);
    /// Works the state out again, after the samples that were seen together.
    void update();
    /// Forgets everything but this calibration.
    void restart(const Calibration& known);
    /// Returns whether any axis took a new centre.
    bool recentre() { return driver_->recentre(*port_); }
    /// For a decoder that takes over from another: a stick that is off centre is being held, and has not drifted.
    void assume_warm() { driver_->assume_warm(); }
    /// Carries on where `old` stopped. It must have read the same controller on the same wires.
    void inherit(const Decoder& old, DriverDecoder::Inheritance what) {
        driver_->inherit(*old.driver_.operator->(), what);
        if (what == DriverDecoder::Inheritance::everything)
            state_ = old.state_;
    }
    void serialize(Serializer& serializer);

    [[nodiscard]] const Port& port() const { return *port_; }
    [[nodiscard]] const ControllerState& state() const { return state_; }
    [[nodiscard]] const SwitchBank& switches() const { return switches_; }
    /// False while it is too early to say where the stick is, or whether there is one.
    [[nodiscard]] bool knows_state() const { return driver_->knows_state(); }
    [[nodiscard]] bool connected() const { return driver_->connected(); }
    [[nodiscard]] Calibration calibration() const { return driver_->calibration(); }
    void describe(PortStatus& status) const { driver_->describe(*port_, status); }
    /// Null unless the port has that kind of decoder.
    template <typename Kind> [[nodiscard]] const Kind* as() const {
        return dynamic_cast<const Kind*>(driver_.operator->());
    }

private:
    std::shared_ptr<const Port> port_;
    SwitchBank switches_;
    AnyDecoder driver_;
    ControllerState state_;
};

} // namespace joybridge
