#pragma once

#include "decode/way_decoder.hpp"

namespace joybridge {

/// A pad with chips inside. The sampler has already turned its reads into one sample for each control.
class PadDecoder final : public WayDecoder {
public:
    void feed(const Port& port, const Sample& sample, SwitchBank& switches) override;
    void update(const Port& /*port*/, StickState& state) override { state.point_axes(); }

    [[nodiscard]] bool connected() const override { return buttons_ > 0; }
    void describe(const Port& port, PortStatus& status) const override;
    void remember(Memory& memory) override { memory(buttons_, rejected_); }

private:
    int buttons_ = 0;
    std::uint64_t rejected_ = 0;
};

} // namespace joybridge
