#include "ways/step/pad_decoder.hpp"

#include "control/status.hpp"

namespace joybridge {

void PadDecoder::feed(const Port& /*port*/, const Sample& sample, SwitchBank& /*switches*/) {
    if (sample.kind == Sample::Kind::pad)
        buttons_ = sample.value;
    else if (sample.kind == Sample::Kind::disturbed)
        ++rejected_;
}

void PadDecoder::describe(const Port& /*port*/, PortStatus& status) const { status.pad = {buttons_, rejected_}; }

} // namespace joybridge
