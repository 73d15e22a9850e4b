#pragma once

#include "setup/trial.hpp"

namespace joybridge {

/// Asks for the mouse to be moved along each axis, and sees which lines change. That tells an Amiga mouse from
/// an Atari one, and finds wires that are exchanged or broken. With `offers_type`, it may offer to change the port
/// to the type that
/// answers. The mouse is the first port of the runtime.
void try_mouse_movement(Prompter& owner, Runtime& runtime, bool offers_type, TrialResult& result);

} // namespace joybridge
