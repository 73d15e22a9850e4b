#pragma once

#include "service/station.hpp"
#include "setup/trial.hpp"

namespace joybridge {

/// Asks for a mouse to be moved along each axis, and sees which lines change. That tells an Amiga mouse from an
/// Atari one, and finds wires that are exchanged or broken. The mouse must be the station's first port.
void try_movement(Prompter& owner, Station& station, bool offers_type, TrialResult& result);

} // namespace joybridge
