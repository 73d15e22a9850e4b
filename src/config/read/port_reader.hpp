#pragma once

#include "config/read/wiring_keys.hpp"

namespace joybridge {

/// Reading one port's table, with no regard to other ports. Each function throws ConfigError.

const ControllerType& read_controller(const Setting& table);
Port read_port(const Setting& table, bool on_pi, WireLines& lines);

} // namespace joybridge
