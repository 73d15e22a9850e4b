#pragma once

#include "config/plan.hpp"
#include "service/board_speed.hpp"
#include "service/hardware.hpp"

namespace joybridge {

/// Plays a switch by pulling `out` low, reads it on `in` as the service would, and times each change until evdev
/// has it. Throws Error.
Spread measure_jumper(Hardware& hardware, const std::string& chip, Gpio out, Gpio in);

} // namespace joybridge
