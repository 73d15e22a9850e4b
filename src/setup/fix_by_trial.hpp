#pragma once

#include "setup/draft.hpp"

namespace joybridge {

/// Tries each control of a port, and of the other stick on its plug, and offers to change the draft to match what
/// it finds. Returns whether every control works with the draft as it then is. If a profile is named,
/// it tries the controller of that profile. Throws Error.
bool try_and_fix(ConfigDraft& draft, const std::string& name, const std::string& profile);

} // namespace joybridge
