#pragma once

#include "wiring/circuit.hpp"

namespace joybridge {

std::string expander_title(int address);

/// Adds the wires and the warnings of each port expander that the port uses.
void add_expanders(Circuit& circuit, const Port& port, const Config& config);

} // namespace joybridge
