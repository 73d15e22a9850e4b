#pragma once

#include "setup/draft.hpp"

namespace joybridge {

/// The keys that a port sends as a keyboard, by the name of the direction or button.
using KeyboardKeys = std::map<std::string, EventCode>;

/// If the port is a keyboard with this profile, this gives it keys that no other port sends. They are MAME's keys
/// for the first player who is free, unless the controller has keys of its own.
void give_keys_of_its_own(ConfigDraft& draft, const std::string& name, const std::string& profile);
/// Writes the keys into the draft, if they differ from those that the port has.
void set_keys(ConfigDraft& draft, const Port& port, const KeyboardKeys& keys);

/// Such as "up=W, down=S". Without `short_names`, each key starts with "KEY_".
std::string pairs_of(const Port& port, const KeyboardKeys& keys, bool short_names);

/// The keys, changed as text in that form says. Throws UsageError.
KeyboardKeys with_typed(KeyboardKeys keys, const std::string& answer);

} // namespace joybridge
