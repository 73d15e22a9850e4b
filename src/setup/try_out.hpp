#pragma once

#include "service/command_context.hpp"
#include "setup/game_files.hpp"

namespace joybridge {

/// Tries the controller that is chosen for the plug of each of these ports, saves what that puts right, and offers
/// to calibrate. With `offered`, it also asks about the programs that are not among those. Returns whether every
/// control works. Throws Error.
bool try_and_save(const CommandContext& context, const Strings& names, const std::optional<Frontends>& offered);

} // namespace joybridge
