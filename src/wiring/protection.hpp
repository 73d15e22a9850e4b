#pragma once

#include "wiring/circuit.hpp"

namespace joybridge {

/// The parts in one wire, from the plug towards the Pi. `shared` says that another port has a wire on the same
/// line. Throws std::logic_error if no parts are known for such a wire, because a bare wire might destroy the Pi.
std::vector<Part> protection_for(const Port& port, const Wire& wire, bool shared);

} // namespace joybridge
