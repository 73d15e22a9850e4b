#pragma once

#include "decode/driver_decoder.hpp"
#include "drivers/analog/analog_driver.hpp"
#include "drivers/analog/axis_decoder.hpp"
#include "drivers/analog/packed_buttons.hpp"

namespace joybridge {

/// An analog stick: its timed axes, and the hats and buttons that some models pack into their wires.
class AnalogDecoder final : public DriverDecoder {
public:
    AnalogDecoder(const Port& port, const AnalogDriver::Table& table, std::span<const AxisCalibration> known);

    void feed(const Port& port, const Sample& sample, SwitchBank& switches) override;
    void update(const Port& port, ControllerState& state) override;

    void describe(const Port& port, PortStatus& status) const override;
    bool recentre(const Port& port) override;
    void assume_warm() override;
    void inherit(const DriverDecoder& old, Inheritance what) override;
    void serialize(Serializer& serializer) override;

    [[nodiscard]] bool knows_state() const override;
    [[nodiscard]] bool connected() const override;
    [[nodiscard]] Calibration calibration() const override;
    /// Null if that axis is not wired.
    [[nodiscard]] const AxisDecoder* axis(std::size_t slot) const;

private:
    [[nodiscard]] Micros likely_high(const Port& port) const;
    [[nodiscard]] std::size_t ladder_level(std::size_t slot) const;
    void unpack(const ControllerType& controller, ControllerState& state) const;

    AnalogDriver::Table table_;
    std::array<std::optional<AxisDecoder>, axis::count> axes_;
    PackedButtons packed_;
};

} // namespace joybridge
