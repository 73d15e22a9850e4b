#pragma once

#include "decode/decoder.hpp"
#include "model/status.hpp"

namespace joybridge {

/// `status` must have the port's timed axes already.
std::vector<NativeValue> native_values(const Decoder& decoder, const PortStatus& status);

/// "a TI-99/4A", for example.
const char* machine_name(OriginalComputer machine);

} // namespace joybridge
