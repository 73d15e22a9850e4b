#pragma once

#include "ways/follow/packet_protocol.hpp"
#include "ways/way.hpp"

namespace joybridge {

/// Sticks that send packets on a clock of their own, which we follow.
class Follow final : public Way {
public:
    struct Table {
        const PacketProtocol* protocol;
        std::string_view layout; ///< The `model` of the only PacketLayout that it plays, if it plays only one.
    };

    explicit Follow(Table table) : table_(table) {}

    [[nodiscard]] const PacketProtocol& protocol() const { return *table_.protocol; }
    [[nodiscard]] bool plays(const PacketLayout& found) const {
        return table_.layout.empty() || table_.layout == found.model;
    }

    [[nodiscard]] Use use_of(const Port& port, const Wire& wire) const override;
    [[nodiscard]] std::vector<Need> needs(const Stick& stick) const override;
    [[nodiscard]] Supply supply(const Port& /*port*/) const override { return Supply::v5_shifted; }
    [[nodiscard]] std::string circuit_name() const override {
        return std::string("follow a ") + protocol().layouts[0].title;
    }
    [[nodiscard]] Names packet_names() const override;
    void add_samplers(Samplers& samplers, const Plan& plan, std::size_t port_index) const override;
    [[nodiscard]] AnyDecoder decoder(const Port& port, std::span<const AxisCalibration> known) const override;
    void identify(TrialStage& stage) const override;

private:
    Table table_;
};

struct PacketReadTimes;

/// Each model that is read in this way, and whether a board with these times can follow every stick that it plays.
std::vector<std::pair<std::string, bool>> models_that_can_be_followed(const PacketReadTimes& times);

} // namespace joybridge
