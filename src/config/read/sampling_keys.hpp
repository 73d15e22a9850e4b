// The readers of the keys that set a port's SamplingSettings. Each throws ConfigError.

#pragma once

#include "config/read/port_parse_state.hpp"

namespace joybridge {

void read_debounce(const Setting& setting, PortParseState& state);
void read_period(const Setting& setting, PortParseState& state);
void read_glitch(const Setting& setting, PortParseState& state);
void read_settle(const Setting& setting, PortParseState& state);

} // namespace joybridge
