#pragma once

#include "service/command_context.hpp"

namespace joybridge {

/// The config and the calibration, to and from one file. Both throw Error.
void back_up(const CommandContext& context, const std::string& file);
void restore_backup(const CommandContext& context, const std::string& file);

} // namespace joybridge
