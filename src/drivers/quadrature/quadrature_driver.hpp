#pragma once

#include "model/driver.hpp"

namespace joybridge {

/// Mice and trackballs, whose every edge is counted. Their buttons are plain switches.
class QuadratureDriver final : public Driver {
public:
    /// What the two lines of an axis show. MouseDecoder describes both.
    enum class Coding { gray_code, pulse_and_direction };

    struct Table {
        Coding coding = Coding::gray_code;
    };

    explicit QuadratureDriver(Table table) : table_(table) {}

    [[nodiscard]] Coding coding() const { return table_.coding; }

    [[nodiscard]] LineUse use_of(const Port& port, const Wire& wire) const override;
    [[nodiscard]] std::vector<Need> needs(const ControllerType& controller) const override;
    [[nodiscard]] std::string circuit_name() const override { return "quadrature"; }
    [[nodiscard]] bool can_do_without(const Signal& signal) const override;
    [[nodiscard]] int counts_per_step() const override { return 1; }
    void add_samplers(Samplers& samplers, const Config& config, std::size_t port_index) const override;
    [[nodiscard]] AnyDecoder decoder(const Port& port, std::span<const AxisCalibration> known) const override;

private:
    Table table_;
};

} // namespace joybridge
