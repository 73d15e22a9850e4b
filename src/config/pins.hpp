#pragma once

#include "config/plan.hpp"
#include "config/setting.hpp"

namespace joybridge {

/// The config line that wired each signal, by port name.
using WireLines = std::map<std::pair<std::string, const Signal*>, int>;

/// Fills in a port's wires from `pins`, `wiring` and `polarity`.
void read_wires(const Setting& table, bool on_pi, Port& port, WireLines& lines);

} // namespace joybridge
