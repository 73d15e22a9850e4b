#pragma once

#include "base/prompter.hpp"
#include "config/plan.hpp"

namespace joybridge {

/// If the plan has profiles, and the person at the terminal would need sudo to switch them, this offers to add that
/// person to the group that does not.
void offer_admin_group(Prompter& owner, const Plan& plan);

} // namespace joybridge
