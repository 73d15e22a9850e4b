#include "drivers/pad/pad_decoder.hpp"

#include "model/status.hpp"

namespace joybridge {

void PadDecoder::feed(const Port& /*port*/, const Sample& sample, SwitchBank& /*switches*/) {
    if (sample.kind == Sample::Kind::pad) {
        buttons_ = sample.value;
        has_worked_ = false;
    } else if (sample.kind == Sample::Kind::disturbed) {
        ++rejected_;
    } else if (sample.kind == Sample::Kind::open) {
        seen_open_.set(sample.input.signal);
    } else if (sample.kind == Sample::Kind::closed) {
        has_worked_ |= seen_open_[sample.input.signal];
    }
}

void PadDecoder::describe(const Port& /*port*/, PortStatus& status) const { status.pad = {buttons_, rejected_}; }

} // namespace joybridge
