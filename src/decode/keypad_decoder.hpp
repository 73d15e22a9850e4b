#pragma once

#include "decode/driver_decoder.hpp"
#include "model/keypad_code.hpp"

namespace joybridge {

/// Turns the pattern of a keypad's lines into controls, by the stick's LineCodes.
///
/// The contacts of one key do not close together, and on the way they spell other keys. So a pattern counts only
/// when it has lasted for the port's debounce time. The sampler always sends a reading after that time.
class KeypadDecoder final : public DriverDecoder {
public:
    explicit KeypadDecoder(std::span<const KeypadCode> codes) : codes_(codes) {}

    void feed(const Port& port, const Sample& sample, SwitchBank& switches) override;
    void update(const Port& port, ControllerState& state) override;
    void describe(const Port& port, PortStatus& status) const override;
    void serialize(Serializer& serializer) override { serializer(lines_, believed_, changed_at_, read_at_); }

private:
    std::span<const KeypadCode> codes_;
    unsigned lines_ = 0; ///< Those that are closed now.
    unsigned believed_ = 0;
    Instant changed_at_;
    Instant read_at_;

    // These two are only for `doctor`, so a recording leaves them out.
    Instant believed_at_;
    std::uint64_t brief_codes_ = 0;
};

} // namespace joybridge
