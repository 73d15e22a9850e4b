#pragma once

#include "ways/way.hpp"

namespace joybridge {

/// Mice and trackballs, whose every edge is counted. Their buttons are watched.
class Count final : public Way {
public:
    /// What the two lines of an axis show. MouseDecoder describes both.
    enum class Coding { gray_code, pulse_and_direction };

    struct Table {
        Coding coding = Coding::gray_code;
    };

    explicit Count(Table table) : table_(table) {}

    [[nodiscard]] Coding coding() const { return table_.coding; }

    [[nodiscard]] Use use_of(const Port& port, const Wire& wire) const override;
    [[nodiscard]] std::vector<Need> needs(const Stick& stick) const override;
    [[nodiscard]] std::string circuit_name() const override { return "count"; }
    [[nodiscard]] bool can_do_without(const Signal& signal) const override;
    [[nodiscard]] int counts_per_step() const override { return 1; }
    void add_samplers(Samplers& samplers, const Plan& plan, std::size_t port_index) const override;
    [[nodiscard]] AnyDecoder decoder(const Port& port, std::span<const AxisCalibration> known) const override;
    /// Asks for the mouse to be moved along each axis, and sees which lines change. That tells an Amiga mouse from
    /// an Atari one, and finds wires that are exchanged or broken.
    void try_movement(TrialStage& stage) const override;

private:
    Table table_;
};

} // namespace joybridge
