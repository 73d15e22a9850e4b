// The readers that the table of keys names. Each throws ConfigError.
#pragma once

#include "config/toml/setting.hpp"
#include "model/port.hpp"

namespace joybridge {

/// The config line that wired each signal, by port name.
using WireLines = std::map<std::pair<std::string, const Signal*>, int>;

/// What the reader of each key works with, while one port's table is being read.
struct PortParseState {
    const Setting& table;
    bool on_pi;
    WireLines& lines;
    Port port;                      ///< It has what the earlier keys have said.
    std::optional<double> deadzone; ///< The port's own, which is the default for each axis.
    double curve = 1;               ///< The same, for each axis that has a centre.
};

// Which controller a port has.
void read_type(const Setting& setting, PortParseState& state);
void read_model(const Setting& setting, PortParseState& state);
void read_connector(const Setting& setting, PortParseState& state);
void read_player(const Setting& setting, PortParseState& state);

// What is soldered.
void read_circuit(const Setting& setting, PortParseState& state);
void read_preset(const Setting& setting, PortParseState& state);
void set_default_pins(PortParseState& state);
void read_pins(const Setting& setting, PortParseState& state);
void read_polarity(const Setting& setting, PortParseState& state);
void read_supply(const Setting& setting, PortParseState& state);
void read_capacitor(const Setting& setting, PortParseState& state);
/// Refuses a port that lacks a wire without which it cannot be read.
void require_wires(const PortParseState& state);

// The device and its codes.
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

// Analog axes.
void read_deadzone(const Setting& setting, PortParseState& state);
void set_default_axes(PortParseState& state);
void read_curve(const Setting& setting, PortParseState& state);
void read_axes(const Setting& setting, PortParseState& state);
void read_round_gate(const Setting& setting, PortParseState& state);

// The times by which lines are read.
void read_debounce(const Setting& setting, PortParseState& state);
void read_period(const Setting& setting, PortParseState& state);
void read_glitch(const Setting& setting, PortParseState& state);
void read_settle(const Setting& setting, PortParseState& state);

} // namespace joybridge
