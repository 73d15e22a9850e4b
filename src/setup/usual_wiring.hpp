#pragma once

#include "setup/draft.hpp"

namespace joybridge {

// The wires that `setup` proposes. In each function, `others` is the config without the port that is to have them.
// Each may throw TooFewPins.

/// The wires of `wanted`, each on its own line if that is free, and otherwise on another.
std::vector<Wire> free_wires(const CommandContext& context, const Config& others, const Wiring& wanted);

/// The old port's circuit with this controller in its socket, and with any wire that the controller needs besides.
/// There is none if that socket would have to be wired afresh.
std::optional<Wiring> kept_wiring(const CommandContext& context, const Config& others, const Port& old,
                                  const ControllerType& controller, bool half_plug);

/// The wires of a universal socket. Each plug pin that the old port has on a GPIO stays there.
std::vector<Wire> universal_wires(const CommandContext& context, const Config& others, int player, const Port* old);

/// The capacitor that suits this board, in nanofarads, if the board can be measured.
std::optional<double> suited_capacitor(const CommandContext& context, const Config& config,
                                       const ControllerType& controller);

/// The choice for the same socket as the old port's: the same player and the same connector, unless others are
/// named.
ControllerChoice in_socket_of(const Port& old, ControllerChoice choice);

} // namespace joybridge
