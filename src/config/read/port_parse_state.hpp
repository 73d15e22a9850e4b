#pragma once

#include "config/toml/setting.hpp"
#include "model/port.hpp"

namespace joybridge {

/// The config line that wired each signal, by port name.
using WireLines = std::map<std::pair<std::string, const Signal*>, int>;

/// What the reader of each key works with, while one port's table is being read.
struct PortParseState {
    const Setting& table;
    bool on_pi;
    WireLines& lines;
    Port port;                      ///< It has what the earlier keys have said.
    std::optional<double> deadzone; ///< The port's own, which is the default for each axis.
    double curve = 1;               ///< The same, for each axis that has a centre.
};

} // namespace joybridge
