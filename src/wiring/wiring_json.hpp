#pragma once

#include "base/json_fwd.hpp"
#include "wiring/netlist.hpp"

namespace joybridge {

// docs/formats.md describes both.
Json circuit_json(const Circuit& circuit);
Json netlist_json(const Netlist& netlist);

} // namespace joybridge
