#pragma once

#include "config/read/port_parse_state.hpp"

namespace joybridge {

// The readers of the keys that choose a port's device and its codes. Each throws ConfigError.

void read_output(const Setting& setting, PortParseState& state);
void read_keep_device(const Setting& setting, PortParseState& state);
void read_hat(const Setting& setting, PortParseState& state);
void read_digital(const Setting& setting, PortParseState& state);
void read_speed(const Setting& speed, PortParseState& state);
void set_default_keys(PortParseState& state);
void read_keys(const Setting& setting, PortParseState& state);
void read_buttons(const Setting& buttons, PortParseState& state);

/// Looks a name up among the codes from `first` to just before `end`. Its prefix may be left out.
EventCode read_code(const Setting& setting, unsigned type, const std::string& prefix, unsigned first, unsigned end);
/// Looks up "KEY_A", "key_a" or "a".
EventCode read_key(const Setting& setting);

} // namespace joybridge
