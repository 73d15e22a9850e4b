#pragma once

#include "base/prompter.hpp"
#include "model/config.hpp"

namespace joybridge {

/// Asks which keys a port sends as a keyboard, and returns the value for `keys`. That is empty if the keys stay as
/// they are. With `avoids_others`, it proposes keys that no other port of the config sends.
std::string ask_for_keys(Prompter& owner, const Port& port, const Config& config, bool avoids_others);

} // namespace joybridge
