// The readers of the keys that are about analog axes. Each throws ConfigError.

#pragma once

#include "config/read/port_reading.hpp"

namespace joybridge {

void read_deadzone(const Setting& setting, PortReading& reading);
void set_default_axes(PortReading& reading);
void read_axes(const Setting& setting, PortReading& reading);
void read_round_gate(const Setting& setting, PortReading& reading);

} // namespace joybridge
