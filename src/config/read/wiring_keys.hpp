#pragma once

#include "config/read/port_reading.hpp"
#include "model/config.hpp"

namespace joybridge {

// The readers of the keys that set a port's Wiring. Each throws ConfigError.

void read_circuit(const Setting& setting, PortReading& reading);
void read_preset(const Setting& setting, PortReading& reading);
void set_default_pins(PortReading& reading);
void read_pins(const Setting& setting, PortReading& reading);
void read_polarity(const Setting& setting, PortReading& reading);
void read_supply(const Setting& setting, PortReading& reading);
void read_capacitor(const Setting& setting, PortReading& reading);
/// Refuses a port that lacks a wire without which it cannot be read.
void require_wires(const PortReading& reading);

/// Such as "up=4,down=16", which is the form that --pins takes.
std::string pins_text(const std::vector<Wire>& wires);
/// The value of `pins`, from text in that form. Throws UsageError.
std::string pins_table(const std::string& pins);

} // namespace joybridge
