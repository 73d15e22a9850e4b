#pragma once

#include "model/driver.hpp"

namespace joybridge {

/// Sticks with pots, which are timed directly or through a one-shot. Their buttons are plain switches.
class AnalogDriver : public Driver {
public:
    /// How a stick sends more controls than it has wires.
    enum class Packing {
        none,
        ch_chords,        ///< The four button lines make one code.
        resistor_hat,     ///< The hat switches resistors on y2.
        resistor_buttons, ///< Four buttons switch resistors on x2 and y2.
    };

    struct Table {
        PotSpec pots;
        Packing packing = Packing::none;
    };

    explicit AnalogDriver(Table table) : table_(table) {}

    [[nodiscard]] LineUse use_of(const Port& port, const Wire& wire) const override;
    [[nodiscard]] std::vector<Need> needs(const ControllerType& controller) const override;
    [[nodiscard]] std::string circuit_name() const override { return "analog"; }
    [[nodiscard]] bool can_do_without(const Signal& signal) const override;
    [[nodiscard]] const PotSpec* pots() const override { return &table_.pots; }
    [[nodiscard]] bool is_ladder(std::size_t slot) const override;
    [[nodiscard]] Duration light_period() const override { return 10ms; }
    void add_samplers(Samplers& samplers, const Config& config, std::size_t port_index) const override;
    [[nodiscard]] AnyDecoder decoder(const Port& port, std::span<const AxisCalibration> known) const override;

private:
    Table table_;
};

/// Sticks behind the TI's adapter. Their pulses and their buttons both show only while the common is low.
class TiAdapterDriver final : public AnalogDriver {
public:
    using AnalogDriver::AnalogDriver;

    [[nodiscard]] LineUse use_of(const Port& port, const Wire& wire) const override;
    [[nodiscard]] std::vector<Need> needs(const ControllerType& controller) const override;
    [[nodiscard]] std::string circuit_name() const override { return "analog through the TI's adapter"; }
    void add_samplers(Samplers& samplers, const Config& config, std::size_t port_index) const override;
};

} // namespace joybridge
