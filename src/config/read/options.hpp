#pragma once

#include "config/toml/setting.hpp"
#include "model/config.hpp"

namespace joybridge {

/// Reads every key of a port that is not about its type or its wires.
void read_options(const Setting& table, Port& port);

/// Looks a name up among the codes from `first` to just before `end`. Its prefix may be left out.
EventCode read_code(const Setting& setting, unsigned type, const std::string& prefix, unsigned first, unsigned end);
/// Looks up "KEY_A", "key_a" or "a".
EventCode read_key(const Setting& setting);

} // namespace joybridge
