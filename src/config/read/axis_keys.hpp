// The readers of the keys that are about analog axes. Each throws ConfigError.

#pragma once

#include "config/read/port_parse_state.hpp"

namespace joybridge {

void read_deadzone(const Setting& setting, PortParseState& state);
void set_default_axes(PortParseState& state);
void read_curve(const Setting& setting, PortParseState& state);
void read_axes(const Setting& setting, PortParseState& state);
void read_round_gate(const Setting& setting, PortParseState& state);

} // namespace joybridge
