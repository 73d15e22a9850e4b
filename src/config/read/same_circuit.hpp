#pragma once

#include "model/config.hpp"

namespace joybridge {

/// The soldering that it takes to get from one port's circuit to another's.
struct Rewiring {
    enum class Kind {
        none,
        more_wires, ///< All that is there stays as it is.
        afresh,
    };
    Kind kind = Kind::none;
    std::string why;
};

Rewiring compare_circuits(const Port& soldered, const Port& wanted);

/// The port as it is when another controller is plugged into its socket. Its circuit may not serve that one.
Port with_plugged_in(Port soldered, const ControllerType& controller);

} // namespace joybridge
