#pragma once

#include "wiring/circuit.hpp"

namespace joybridge {

inline constexpr const char* timer_title = "NE558 timer chip";

/// Adds the NE558 and its own wires, for the one-shots that the circuit's connections have.
void add_timer_chip(Circuit& circuit);

/// The same chip again, after connections have been added.
void label_timer_chip(Circuit& circuit);

} // namespace joybridge
