#pragma once

#include "config/plan.hpp"
#include "config/setting.hpp"

namespace joybridge {

/// Reads every key of a port that is not about its type or its wires.
void read_options(const Setting& table, Port& port);

/// Looks up "KEY_A", "key_a" or "a".
EventCode read_key(const Setting& setting);

} // namespace joybridge
