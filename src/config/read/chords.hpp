#pragma once

#include "config/toml/setting.hpp"
#include "model/config.hpp"

namespace joybridge {

/// Reads a port's `chords`, once its wires and output are known. Throws ConfigError.
void read_chords(const Setting& chords, Port& port);

} // namespace joybridge
