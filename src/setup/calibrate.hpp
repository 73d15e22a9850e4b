#pragma once

#include "service/context.hpp"

namespace joybridge {

/// Has the owner show the running service a stick's centre and ends. Throws Error.
void calibrate_port(const Context& context, const std::string& name);

} // namespace joybridge
