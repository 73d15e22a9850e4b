#pragma once

#include "model/config.hpp"
#include "service/paths.hpp"

namespace joybridge {

/// The config, with the profiles that the service has in force, or would have if it ran. Throws UsageError.
Config load_active_config(const Paths& paths);

} // namespace joybridge
