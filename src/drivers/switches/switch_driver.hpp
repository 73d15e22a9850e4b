#pragma once

#include "drivers/matrix/matrix.hpp"
#include "model/keypad_code.hpp"

namespace joybridge {

/// Controllers that have only switches. Each switch has an edge interrupt, unless the port's wiring puts it in a
/// matrix or on a port expander.
class SwitchDriver final : public Driver {
public:
    /// How a controller sends more controls than it has wires.
    enum class Packing {
        none,
        opposites,  ///< Two buttons close opposite directions together.
        spinner,    ///< Two contacts close in turn.
        line_codes, ///< Each key closes several lines.
    };

    struct Table {
        Packing packing = Packing::none;
        std::vector<KeypadCode> codes;
        SenseLine sensed = SenseLine::own_line;
    };

    explicit SwitchDriver(Table table) : table_(std::move(table)) {}

    [[nodiscard]] LineUse use_of(const Port& port, const Wire& wire) const override;
    [[nodiscard]] std::vector<Need> needs(const ControllerType& controller) const override;
    [[nodiscard]] std::string circuit_name() const override {
        return table_.sensed == SenseLine::common ? "matrix" : "switches";
    }
    [[nodiscard]] bool can_do_without(const Signal& signal) const override;
    [[nodiscard]] bool is_plain() const override { return table_.packing == Packing::none; }
    [[nodiscard]] Limits limits() const override { return {table_.codes.empty() ? 0 : least_keypad_debounce_ms}; }
    [[nodiscard]] int counts_per_step() const override { return table_.packing == Packing::spinner ? 8 : 0; }
    void add_samplers(Samplers& samplers, const Config& config, std::size_t port_index) const override;
    [[nodiscard]] AnyDecoder decoder(const Port& port, std::span<const AxisCalibration> known) const override;

private:
    Table table_;
};

// Other drivers use these two for their buttons.

LineUse switch_line_use(const Port& port, const Wire& wire);
/// Adds each of the port's wires that is a switch on a GPIO of its own. `in_step` is as for SwitchSampler::add().
void add_direct_switches(Samplers& samplers, std::size_t port_index, const Port& port, bool in_step = false);

} // namespace joybridge
