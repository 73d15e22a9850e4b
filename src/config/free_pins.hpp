#pragma once

#include "config/edit.hpp"

namespace joybridge {

/// Pins for a new port beside those of `plan`: its default ones where they are free, and others that no bus uses.
/// `wanted` are the wires that it needs. Throws UsageError if there are too few.
std::vector<Wire> propose_wires(const Stick& stick, std::vector<Wire> wanted, const Plan& plan,
                                std::set<Gpio> held);

} // namespace joybridge
