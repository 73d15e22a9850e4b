#pragma once

#include "config/plan.hpp"
#include "diagnosis/findings.hpp"

namespace joybridge {

/// Looks at whether the menu and RetroArch of the person at the terminal know each port.
void check_games(const Plan& plan, Findings& findings);

} // namespace joybridge
