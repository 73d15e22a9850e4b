// The readers of the keys that say which controller a port has. Each throws ConfigError.

#pragma once

#include "config/read/port_parse_state.hpp"

namespace joybridge {

void read_type(const Setting& setting, PortParseState& state);
void read_model(const Setting& setting, PortParseState& state);
void read_connector(const Setting& setting, PortParseState& state);
void read_player(const Setting& setting, PortParseState& state);

} // namespace joybridge
