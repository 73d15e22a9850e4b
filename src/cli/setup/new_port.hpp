#pragma once

#include "cli/commands.hpp"
#include "cli/setup/draft.hpp"

namespace joybridge::cli {

/// Adds everything on one plug to the draft, and returns the new ports' names. What the options leave open is asked
/// if `asking`, and otherwise takes its usual value. Throws Error.
Names add_plug(Draft& draft, SetupOptions options, bool asking);

} // namespace joybridge::cli
