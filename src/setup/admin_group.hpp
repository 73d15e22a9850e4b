#pragma once

#include "base/prompter.hpp"
#include "model/config.hpp"

namespace joybridge {

/// If the config has profiles, and the person at the terminal would need sudo to switch them, this offers to add
/// that person to the group that does not.
void offer_admin_group(Prompter& owner, const Config& config);

} // namespace joybridge
