#pragma once

#include "games/game_mapping.hpp"

namespace joybridge {

/// Each game controller that the config's ports can appear as: with their own settings, and then with any of their
/// profiles. The config may have profiles in force.
GameMappings joystick_mappings(const Config& config);
/// The same for one port of a config that has no profile in force.
GameMappings joystick_mappings(const Config& config, const Port& port);

/// The port with each of its profiles, alone and laid over another.
std::vector<Port> with_each_profile(const Config& config, const Port& port);

} // namespace joybridge
