#pragma once

#include "drivers/packet/packet_protocol.hpp"
#include "model/driver.hpp"

namespace joybridge {

/// Sticks that send packets on a clock of their own, which we follow.
class PacketDriver final : public Driver {
public:
    struct Table {
        const PacketProtocol* protocol;
        std::string_view layout; ///< The `model` of the only PacketLayout that it plays, if it plays only one.
    };

    explicit PacketDriver(Table table) : table_(table) {}

    [[nodiscard]] const PacketProtocol& protocol() const { return *table_.protocol; }
    [[nodiscard]] bool plays(const PacketLayout& found) const {
        return table_.layout.empty() || table_.layout == found.model;
    }

    [[nodiscard]] LineUse use_of(const Port& port, const Wire& wire) const override;
    [[nodiscard]] std::vector<Need> needs(const ControllerType& controller) const override;
    [[nodiscard]] std::string circuit_name() const override {
        return std::string("packets of a ") + protocol().layouts[0].title;
    }
    [[nodiscard]] Strings packet_names() const override;
    [[nodiscard]] Duration light_period() const override { return 20ms; }
    void add_samplers(Samplers& samplers, const Config& config, std::size_t port_index) const override;
    [[nodiscard]] AnyDecoder decoder(const Port& port, std::span<const AxisCalibration> known) const override;

private:
    Table table_;
};

} // namespace joybridge
