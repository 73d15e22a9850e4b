#pragma once

#include "config/read/wiring_keys.hpp"

namespace joybridge {

/// Throws ConfigError if a GPIO cannot do what a wire asks of it, or cannot serve all the wires on it.
void refuse_conflicts(const Config& config, const WireLines& lines);

/// A warning for each two ports that send the same key as keyboards.
Strings key_clashes(const Config& config);

/// A GPIO that both ports use and cannot share.
std::optional<AnyLine> clash_between(const Port& one, const Port& other);

/// A warning, if the port may be half of a Y cable whose other half needs another supply. Otherwise empty.
std::string mixed_supplies(const Port& port, const Config& config);

} // namespace joybridge
