#pragma once

#include "service/command_context.hpp"
#include "setup/draft.hpp"
#include "setup/game_files.hpp"

namespace joybridge {

/// Tries the controller that is chosen for the plug of each of these ports, saves what that puts right, and offers
/// to calibrate. With `offered`, it also asks about the programs that are not among those. Returns whether every
/// control works. Throws Error.
bool try_and_save(const CommandContext& context, const Strings& names, const std::optional<Frontends>& offered);

/// Tries each control of a port, and of the other stick on its plug, and offers to change the draft to match what
/// it finds. Returns whether every control works with the draft as it then is. If a profile is named,
/// it tries the controller of that profile. Throws Error.
bool try_and_fix(ConfigDraft& draft, const std::string& name, const std::string& profile);

} // namespace joybridge
