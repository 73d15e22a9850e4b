// Which wires can be on a port expander.
#pragma once

#include "model/config.hpp"

namespace joybridge {

/// Why a line of a port expander cannot serve this wire. Empty if it can.
std::string why_not_on_an_expander(const Port& port, const Wire& wire);

/// Whether all of a stick's usual wires can be on a port expander.
bool suits_an_expander(const ControllerType& controller);

} // namespace joybridge
