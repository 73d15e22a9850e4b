#pragma once

#include "service/command_context.hpp"

namespace joybridge {

/// Has the owner show the running service a stick's centre and ends. Throws Error.
void calibrate_port(const CommandContext& context, const std::string& name);

} // namespace joybridge
