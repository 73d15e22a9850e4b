#pragma once

#include "drivers/pad/pad_protocol.hpp"
#include "model/driver.hpp"
#include "model/keypad_code.hpp"

namespace joybridge {

/// Pads that show their controls a few at a time, as we step their select lines through a sequence.
class PadDriver final : public Driver {
public:
    struct Table {
        PadProtocol protocol;
        bool shares_selects = false;
        std::vector<KeypadCode> codes; ///< If it has a keypad.
    };

    explicit PadDriver(Table table) : table_(std::move(table)) {}

    [[nodiscard]] const PadProtocol& protocol() const { return table_.protocol; }

    [[nodiscard]] LineUse use_of(const Port& port, const Wire& wire) const override;
    [[nodiscard]] std::vector<Need> needs(const ControllerType& controller) const override;
    [[nodiscard]] std::string circuit_name() const override { return "pad"; }
    [[nodiscard]] bool shares_selects() const override { return table_.shares_selects; }
    [[nodiscard]] Limits limits() const override {
        return {table_.codes.empty() ? 0 : least_keypad_debounce_ms, 80};
    }
    [[nodiscard]] Duration light_period() const override { return 10ms; }
    void add_samplers(Samplers& samplers, const Config& config, std::size_t port_index) const override;
    [[nodiscard]] AnyDecoder decoder(const Port& port, std::span<const AxisCalibration> known) const override;

private:
    Table table_;
};

} // namespace joybridge
