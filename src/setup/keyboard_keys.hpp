#pragma once

#include "model/config.hpp"

namespace joybridge {

/// The keys that a port sends as a keyboard, by the name of the direction or button.
using KeyboardKeys = std::map<std::string, EventCode>;

/// The port's keys, with others in place of those that another port of the config sends.
KeyboardKeys keys_apart_from_others(const Port& port, const Config& config);

/// Such as "up=W, down=S". Without `short_names`, each key starts with "KEY_".
std::string pairs_of(const Port& port, const KeyboardKeys& keys, bool short_names);

/// The keys, changed as text in that form says. Throws UsageError.
KeyboardKeys with_typed(KeyboardKeys keys, const std::string& answer);

} // namespace joybridge
