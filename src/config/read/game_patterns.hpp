#pragma once

#include "config/toml/setting.hpp"
#include "model/config.hpp"

namespace joybridge {

/// The patterns in the key `games` of a profile's table. Throws ConfigError.
Strings game_patterns(const Setting& profile);

/// The first profile of the port that has a pattern for this file, or an empty string.
std::string profile_for_game(const Config& config, const Port& port, const std::string& file);
/// Those profiles by the name of their port. `only_port` may be empty. Throws UsageError if it names no port.
std::map<std::string, std::string> profiles_for_game(const Config& config, const std::string& file,
                                                     const std::string& only_port);
/// The port's profiles that have a pattern.
Strings profiles_with_games(const Config& config, const Port& port);
/// Whether any profile has a pattern.
bool names_games(const Config& config);

} // namespace joybridge
