#pragma once

#include "wiring/circuit.hpp"

namespace joybridge {

/// A circuit as a list of parts, each with the net that each of its legs is on. A net is everything that wires
/// join.
struct Netlist {
    struct Component {
        std::string reference; ///< Such as "R1".
        std::string kind;      ///< Such as "resistor".
        double value = 0;      ///< As a Part has it.
        std::string name;      ///< As a shop would list it.
        /// By the name of the leg. A diode's leg 1 is at its band, and the Pi's legs are the pins of its header.
        std::map<std::string, std::string> nets;
    };

    std::vector<Component> components;
    std::set<std::string> pulled_low; ///< The nets that joybridge pulls low at times.
};

/// One netlist for the circuits of these plugs. They meet on the Pi's pins.
Netlist netlist_of(const std::vector<Circuit>& circuits);
/// Adds a socket with no parts of its own. Each of its pins joins the pin of `first` that has the same signal.
void add_in_parallel(Netlist& netlist, const std::string& first, const Circuit& of_first, const Circuit& second);

} // namespace joybridge
