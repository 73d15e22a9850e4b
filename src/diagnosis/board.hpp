#pragma once

#include "base/json_fwd.hpp"
#include "drivers/analog/capacitor.hpp"
#include "model/config.hpp"
#include "service/paths.hpp"
#include "service/runtime/board_speed.hpp"
#include "service/runtime/hardware.hpp"

/// What the commands know of the board that they run on.
namespace joybridge {

/// The lines that another program holds, or that have another function. They must not be proposed or probed.
std::set<Gpio> lines_of_others(Hardware& hardware, const Config& config);
/// The lines that nothing uses and no bus wants, best first.
std::vector<Gpio> spare_lines(Hardware& hardware, const Config& config);

/// Measures the board, in the service if that is running, and keeps the result if it can. Throws Error.
Json test_board(const Paths& paths, Hardware& hardware, const Config& config);
/// What a poll took when this board was last tested, if it has been.
std::optional<Micros> known_poll(const Paths& paths);
/// "47 nF, for about 90 steps ..."
std::string describe(const CapacitorAdvice& advice);

/// Plays a switch by pulling `out` low, reads it on `in` as the service would, and times each change until evdev
/// has it. Throws Error.
Percentiles measure_jumper(Hardware& hardware, const std::string& chip, Gpio out, Gpio in);

} // namespace joybridge
