#pragma once

#include "wiring/circuit.hpp"

namespace joybridge {

/// The parts in one wire, from the plug towards the Pi. `shared` says that another port has a wire on the same
/// line. Throws std::logic_error if no parts are known for such a wire, because a bare wire might destroy the Pi.
std::vector<Part> protection_for(const Port& port, const Wire& wire, bool shared);

std::string expander_title(int address);

/// Adds the wires and the warnings of each port expander that the port uses.
void add_expanders(Circuit& circuit, const Port& port, const Config& config);

inline constexpr const char* timer_title = "NE558 timer chip";

/// Adds the NE558 and its own wires, for the one-shots that the circuit's connections have.
void add_timer_chip(Circuit& circuit);

/// The same chip again, after connections have been added.
void label_timer_chip(Circuit& circuit);

} // namespace joybridge
