#pragma once

#include "config/read/port_parse_state.hpp"

namespace joybridge {

/// Reads a port's `chords`. Throws ConfigError.
void read_chords(const Setting& chords, PortParseState& state);

} // namespace joybridge
