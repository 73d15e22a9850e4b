#pragma once

#include "config/read/port_reading.hpp"

namespace joybridge {

/// Reads a port's `chords`. Throws ConfigError.
void read_chords(const Setting& chords, PortReading& reading);

} // namespace joybridge
