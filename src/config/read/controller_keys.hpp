// The readers of the keys that say which controller a port has. Each throws ConfigError.

#pragma once

#include "config/read/port_reading.hpp"

namespace joybridge {

void read_type(const Setting& setting, PortReading& reading);
void read_model(const Setting& setting, PortReading& reading);
void read_connector(const Setting& setting, PortReading& reading);
void read_player(const Setting& setting, PortReading& reading);

} // namespace joybridge
