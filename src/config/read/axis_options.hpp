#pragma once

#include "config/toml/setting.hpp"
#include "model/config.hpp"

namespace joybridge {

/// Reads a port's `axes`, `deadzone` and `round_gate`, once its wires and output are known. Throws ConfigError.
void read_axes(const Setting& table, Port& port);

} // namespace joybridge
