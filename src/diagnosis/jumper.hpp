#pragma once

#include "model/config.hpp"
#include "service/runtime/board_speed.hpp"
#include "service/runtime/hardware.hpp"

namespace joybridge {

/// Plays a switch by pulling `out` low, reads it on `in` as the service would, and times each change until evdev
/// has it. Throws Error.
Percentiles measure_jumper(Hardware& hardware, const std::string& chip, Gpio out, Gpio in);

} // namespace joybridge
