#pragma once

#include "config/toml/setting.hpp"
#include "model/config.hpp"

namespace joybridge {

/// The config line that wired each signal, by port name.
using WireLines = std::map<std::pair<std::string, const Signal*>, int>;

/// Fills in a port's wires from `pins`, `wiring` and `polarity`.
void read_wires(const Setting& table, bool on_pi, Port& port, WireLines& lines);

/// Such as "up=4,down=16", which is the form that --pins takes.
std::string pins_text(const std::vector<Wire>& wires);
/// The value of `pins`, from text in that form. Throws UsageError.
std::string pins_table(const std::string& pins);

} // namespace joybridge
