#pragma once

#include "config/plan.hpp"
#include "config/setting.hpp"

namespace joybridge {

/// Reads a port's `chords`, once its wires and output are known. Throws Mistake.
void read_chords(const Setting& chords, Port& port);

} // namespace joybridge
