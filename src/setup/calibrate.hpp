#pragma once

#include "service/command_context.hpp"

namespace joybridge {

/// Has the owner show the running service a stick's centre and ends. Throws Error.
void calibrate_port(const CommandContext& context, const std::string& name);
/// Makes one port learn its stick afresh. Throws Error.
void reset_calibration(const CommandContext& context, const std::string& name);

} // namespace joybridge
