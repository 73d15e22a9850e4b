#pragma once

#include "config/plan.hpp"
#include "service/paths.hpp"

namespace joybridge {

/// The config, with the profiles that the service has in force, or would have if it ran. Throws UsageError.
Plan load_plan_in_force(const Paths& paths);

} // namespace joybridge
