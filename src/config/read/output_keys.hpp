#pragma once

#include "config/read/port_reading.hpp"

namespace joybridge {

// The readers of the keys that choose a port's device and its codes. Each throws ConfigError.

void read_output(const Setting& setting, PortReading& reading);
void read_hat(const Setting& setting, PortReading& reading);
void read_digital(const Setting& setting, PortReading& reading);
void read_speed(const Setting& speed, PortReading& reading);
void set_default_keys(PortReading& reading);
void read_keys(const Setting& setting, PortReading& reading);
void read_buttons(const Setting& buttons, PortReading& reading);

/// Looks a name up among the codes from `first` to just before `end`. Its prefix may be left out.
EventCode read_code(const Setting& setting, unsigned type, const std::string& prefix, unsigned first, unsigned end);
/// Looks up "KEY_A", "key_a" or "a".
EventCode read_key(const Setting& setting);

} // namespace joybridge
