#include "decode/keypad_decoder.hpp"
#include "model/status.hpp"

#include <algorithm>

namespace joybridge {
namespace {

constexpr Duration quickest_finger = 10ms;

bool spells(unsigned lines, const KeypadCode& code) {
    return (lines & code.closed) == code.closed && (lines & code.open) == 0;
}

} // namespace

void KeypadDecoder::feed(const Port& port, const Sample& sample, SwitchBank& switches) {
    const Signal& signal = port.controller().signals.at(sample.input.signal);

    if (signal.role != Role::code || !(sample.is_level() || sample.forces_release()))
        return;
    const unsigned line = 1U << signal.slot;
    const unsigned lines = sample.kind == Sample::Kind::closed ? lines_ | line : lines_ & ~line;
    if (std::exchange(lines_, lines) != lines)
        changed_at_ = sample.time;
    read_at_ = sample.time;
    // With some of the lines unread, the others would spell another control.
    if (sample.forces_release() || switches.has_a_fault()) {
        believed_ = 0;
        changed_at_ = sample.time;
    }
}

void KeypadDecoder::update(const Port& port, ControllerState& state) {

    const bool key_is_down =
        std::ranges::any_of(codes_, [&](const KeypadCode& code) { return code.is_key && spells(believed_, code); });
    // A second key only adds lines to those of the first. The first key then stays down, and no third one appears.
    const bool key_stays_down = key_is_down && (lines_ & believed_) == believed_;
    if (read_at_ - changed_at_ >= port.sampling.debounce && !key_stays_down && believed_ != lines_) {
        brief_codes_ += believed_ != 0 && read_at_ - believed_at_ < quickest_finger ? 1U : 0U;
        believed_ = lines_;
        believed_at_ = read_at_;
    }

    for (const KeypadCode& code : codes_)
        if (spells(believed_, code)) {
            const Signal& signal = *port.controller().find(code.signal);
            if (signal.role == Role::direction)
                state.directions.set(signal.slot);
            else
                state.buttons.set(signal.slot);
        }
    state.point_axes();
}

void KeypadDecoder::describe(const Port& /*port*/, PortStatus& status) const { status.brief_keys = brief_codes_; }

} // namespace joybridge
