// The readers of the keys that set a port's SamplingSettings. Each throws ConfigError.

#pragma once

#include "config/read/port_reading.hpp"

namespace joybridge {

void read_debounce(const Setting& setting, PortReading& reading);
void read_period(const Setting& setting, PortReading& reading);
void read_glitch(const Setting& setting, PortReading& reading);
void read_settle(const Setting& setting, PortReading& reading);

} // namespace joybridge
