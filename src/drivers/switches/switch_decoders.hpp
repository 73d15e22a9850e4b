#pragma once

#include "decode/driver_decoder.hpp"
#include "drivers/switches/spinner.hpp"

/// The decoders of the controllers whose samples are only switches.
namespace joybridge {

/// A stick or a panel with a wire for each switch.
class SwitchDecoder final : public DriverDecoder {
public:
    explicit SwitchDecoder(bool has_opposites) : has_opposites_(has_opposites) {}

    void update(const Port& port, ControllerState& state) override;

private:
    bool has_opposites_; ///< Two buttons are sent as opposite directions.
};

/// A knob that turns without end.
class SpinnerDecoder final : public DriverDecoder {
public:
    void feed(const Port& port, const Sample& sample, SwitchBank& switches) override;
    void update(const Port& port, ControllerState& state) override;
    void inherit(const DriverDecoder& old, Inheritance /*what*/) override {
        *this = static_cast<const SpinnerDecoder&>(old);
    }
    void serialize(Serializer& serializer) override { serializer(spinner_); }

private:
    Spinner spinner_;
};

} // namespace joybridge
