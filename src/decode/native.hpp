#pragma once

#include "control/status.hpp"
#include "decode/decoder.hpp"

namespace joybridge {

/// `status` must have the port's timed axes already.
std::vector<NativeValue> native_values(const Decoder& decoder, const PortStatus& status);

/// "a TI-99/4A", for example.
const char* machine_name(Machine machine);

} // namespace joybridge
