#pragma once

#include "service/command_context.hpp"

namespace joybridge {

/// Looks for faults in the config, the system and the wiring. Returns the command's exit status. Throws Error.
int run_doctor(const CommandContext& context);

} // namespace joybridge
