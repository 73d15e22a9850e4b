#pragma once

#include "config/plan.hpp"
#include "service/board_speed.hpp"

namespace joybridge::cli {

/// Plays a switch by pulling `out` low, reads it on `in` as the service would, and times each change until evdev
/// has it. Throws Error.
Spread measure_jumper(const std::string& chip, Gpio out, Gpio in);

} // namespace joybridge::cli
