#pragma once

#include "setup/draft.hpp"

namespace joybridge {

// The questions that fit a port to a game. Enter keeps the present value. Each function throws Error.

/// Asks for the port's own remapping, autofire, four ways and keys.
void tune_by_asking(ConfigDraft& draft, const std::string& name);

/// Asks which of the port's profiles to add, change or remove, and then does that.
void edit_profile_by_asking(ConfigDraft& draft, const std::string& name);

} // namespace joybridge
