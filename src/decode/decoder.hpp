#pragma once

#include "decode/way_decoder.hpp"
#include <memory>

namespace joybridge {

/// Turns one port's samples into its stick's state. It debounces the switches, and leaves the rest to the decoder
/// of the port's way of reading.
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
    bool recentre() { return way_->recentre(*port_); }
    /// For a decoder that takes over from another: a stick that is off centre is being held, and has not drifted.
    void assume_warm() { way_->assume_warm(); }
    void remember(Memory& memory);

    [[nodiscard]] const Port& port() const { return *port_; }
    [[nodiscard]] const StickState& state() const { return state_; }
    [[nodiscard]] const SwitchBank& switches() const { return switches_; }
    /// False while it is too early to say where the stick is, or whether there is one.
    [[nodiscard]] bool knows_state() const { return way_->knows_state(); }
    [[nodiscard]] bool connected() const { return way_->connected(); }
    [[nodiscard]] Calibration calibration() const { return way_->calibration(); }
    void describe(PortStatus& status) const { way_->describe(*port_, status); }
    /// For code in a way's own folder. Null unless the port has that kind of decoder.
    template <typename Kind> [[nodiscard]] const Kind* as() const {
        return dynamic_cast<const Kind*>(way_.operator->());
    }

private:
    std::shared_ptr<const Port> port_;
    SwitchBank switches_;
    AnyDecoder way_;
    StickState state_;
};

} // namespace joybridge
