#pragma once

#include "decode/driver_decoder.hpp"
#include "drivers/packet/packet_driver.hpp"
#include "model/status.hpp"

namespace joybridge {

/// Cuts the controls out of the packets of a SideWinder or a GamePad Pro.
class PacketDecoder final : public DriverDecoder {
public:
    using State = PacketStatus::State;

    explicit PacketDecoder(const PacketDriver& driver) : driver_(&driver) {}

    void feed(const Port& port, const Sample& sample, SwitchBank& switches) override;
    void update(const Port& port, ControllerState& state) override;

    [[nodiscard]] bool knows_state() const override { return state_ != State::waiting; }
    [[nodiscard]] bool connected() const override { return state_ == State::ok; }
    void describe(const Port& port, PortStatus& status) const override;

    /// The kind of stick that answers, or null.
    [[nodiscard]] const PacketLayout* found() const {
        return layout_ ? &driver_->protocol().layouts.at(*layout_) : nullptr;
    }

    void serialize(Serializer& serializer) override { serializer(state_, layout_, bits_, packets_, rejected_); }

private:
    const PacketDriver* driver_;
    State state_ = State::waiting;
    std::optional<std::size_t> layout_; ///< Its place in the protocol.
    PacketBits bits_ = 0;
    std::uint64_t packets_ = 0;
    std::uint64_t rejected_ = 0;
    PacketLoss lost_to_ = PacketLoss::interrupts; ///< It changes no event, so a recording does not keep it.
};

} // namespace joybridge
