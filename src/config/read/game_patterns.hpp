#pragma once

#include "config/toml/setting.hpp"
#include "model/config.hpp"

namespace joybridge {

/// The patterns in the key `games` of a profile's table. Throws ConfigError.
Strings game_patterns(const Setting& profile);

/// The first profile of the port that has a pattern for this file's name, or an empty string.
std::string profile_for_game(const Config& config, const Port& port, const std::string& file);
/// Whether any profile has a pattern.
bool names_games(const Config& config);

} // namespace joybridge
