#pragma once

#include "config/pins.hpp"

namespace joybridge {

/// Throws Mistake if a GPIO cannot do what a wire asks of it, or cannot serve all the wires on it.
void refuse_conflicts(const Plan& plan, const WireLines& lines);

} // namespace joybridge
