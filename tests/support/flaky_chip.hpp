#pragma once

#include "simulator/simulated.hpp"

namespace joybridge::test {

/// A view of a simulated chip that refuses a request for a line whenever `refuses` says so.
class FlakyChip final : public Chip {
public:
    FlakyChip(SimulatedChip& chip, std::function<bool()> refuses) : chip_(chip), refuses_(std::move(refuses)) {
        read_levels_by(chip.map_register());
    }

    [[nodiscard]] std::string label() const override { return chip_.label(); }
    [[nodiscard]] int line_count() const override { return chip_.line_count(); }
    std::optional<std::string> holder(Gpio gpio) override { return chip_.holder(gpio); }
    bool is_output(Gpio gpio) override { return chip_.is_output(gpio); }
    std::unique_ptr<LineRequest> request(Gpio gpio, Mode mode, Bias bias) override {
        return refuses_() ? nullptr : chip_.request(gpio, mode, bias);
    }
    std::unique_ptr<GroupRequest> request_group(std::span<const Gpio> gpios, Bias bias) override {
        return chip_.request_group(gpios, bias);
    }

private:
    SimulatedChip& chip_;
    std::function<bool()> refuses_;
};

} // namespace joybridge::test
