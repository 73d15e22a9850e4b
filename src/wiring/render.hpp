#pragma once

#include "base/json_fwd.hpp"
#include "wiring/circuit.hpp"
#include "wiring/netlist.hpp"

namespace joybridge {

/// The socket, the header, the table, the parts and the warnings, for a terminal.
std::string circuit_text(const Circuit& circuit);
/// The same as a drawing, with a schematic in place of the table.
std::string circuit_svg(const Circuit& circuit);

/// A picture of the circuit on a breadboard, with its steps. Throws UsageError if it cannot be built in that way.
std::string solderless_svg(const Circuit& circuit);

inline constexpr const char* header_caption =
    "The Pi's header from above. Pin 1 has a square pad, at the SD card's end.";

// docs/formats.md describes both.
Json circuit_json(const Circuit& circuit);
Json netlist_json(const Netlist& netlist);

} // namespace joybridge
