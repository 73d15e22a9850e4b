#pragma once

#include "base/prompter.hpp"
#include "config/plan.hpp"

/// RetroArch's profiles for the person who ran `sudo joybridge setup`.
namespace joybridge {

/// Writes a profile for each port that is a joystick, as that person's own files. Throws Error.
void write_retroarch_profiles(Prompter& owner, const Plan& plan);
/// Asks first, unless there is no sign of a player.
void offer_retroarch_profiles(Prompter& owner, const Plan& plan);

} // namespace joybridge
