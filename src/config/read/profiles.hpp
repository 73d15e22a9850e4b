// A profile is a table of keys that replace those of its port. Each function here throws ConfigError.
#pragma once

#include "config/read/wiring_keys.hpp"

namespace joybridge {

/// The normalized names of the profiles in a port's table.
Strings profile_names(const Setting& table);

/// A port's keys, with those of this profile in their place. An empty name gives the port's own.
Setting table_in_force(const std::string& config, const std::string& port, const std::string& profile);

/// The port with these profiles in force. `own` is the port that `table` gives with none. A key of the port that
/// does not suit a profile is left out, but a profile's own mistake is refused, and so is another circuit.
Port with_profiles(const Setting& table, const Port& own, const ProfileChoice& choice, bool on_pi,
                   WireLines& lines);

/// Refuses a chord of the port, or of one of its profiles, that chooses a profile which the port lacks.
void check_profile_chords(const Setting& table, const Port& own);

/// Reads a port and each of its profiles, with no regard to other ports.
void check_port(const Setting& table, bool on_pi);

/// The owner's profiles and, on a universal socket, one for each type that the socket serves.
Strings profiles_to_choose_from(const Port& port);
bool has_profile(const Port& port, const std::string& name);

} // namespace joybridge
