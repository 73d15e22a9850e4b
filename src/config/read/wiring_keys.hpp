#pragma once

#include "config/read/port_parse_state.hpp"
#include "model/config.hpp"

namespace joybridge {

// The readers of the keys that set a port's Wiring. Each throws ConfigError.

void read_circuit(const Setting& setting, PortParseState& state);
void read_preset(const Setting& setting, PortParseState& state);
void set_default_pins(PortParseState& state);
void read_pins(const Setting& setting, PortParseState& state);
void read_polarity(const Setting& setting, PortParseState& state);
void read_supply(const Setting& setting, PortParseState& state);
void read_capacitor(const Setting& setting, PortParseState& state);
/// Refuses a port that lacks a wire without which it cannot be read.
void require_wires(const PortParseState& state);

/// Reads text such as "5V" or "3.3 V".
std::optional<Supply> supply_named(std::string_view text);
/// Such as "up=4,down=16", which is the form that --pins takes.
std::string pins_text(const std::vector<Wire>& wires);
/// The value of `pins`, from text in that form. Throws UsageError.
std::string pins_table(const std::string& pins);

} // namespace joybridge
