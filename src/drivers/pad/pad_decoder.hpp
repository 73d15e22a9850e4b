#pragma once

#include "decode/driver_decoder.hpp"

namespace joybridge {

/// A pad with chips inside. The sampler has already turned its reads into one sample for each control.
class PadDecoder final : public DriverDecoder {
public:
    /// In a universal socket, a plain stick is as likely as a pad, so that socket never counts as empty.
    explicit PadDecoder(bool in_a_universal_socket) : never_empty_(in_a_universal_socket) {}

    void feed(const Port& port, const Sample& sample, SwitchBank& switches) override;
    void update(const Port& /*port*/, ControllerState& state) override { state.point_axes(); }

    [[nodiscard]] bool connected() const override { return buttons_ > 0 || has_worked_ || never_empty_; }
    void describe(const Port& port, PortStatus& status) const override;
    void serialize(Serializer& serializer) override { serializer(buttons_, rejected_); }

private:
    bool never_empty_;
    int buttons_ = 0;
    std::uint64_t rejected_ = 0;

    // A plain stick or a copy of a pad has no marks, and is known to be there only once it has been used. That
    // changes no event, so a recording leaves these two out.
    std::bitset<max_signals> seen_open_;
    bool has_worked_ = false;
};

} // namespace joybridge
