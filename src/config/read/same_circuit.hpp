#pragma once

#include "model/config.hpp"

namespace joybridge {

/// The wires that another stick finds when it is plugged into this port's socket.
std::vector<Wire> wires_in_socket_of(const Port& soldered, const ControllerType& controller);

/// Why the circuit that was soldered for one port does not serve the other. It is empty if it does.
std::string why_another_circuit(const Port& soldered, const Port& wanted);

} // namespace joybridge
