#pragma once

#include "config/pins.hpp"

namespace joybridge {

/// Reading one port's table, with no regard to other ports. Each function throws Mistake.

const Stick& read_stick(const Setting& table);
Port read_port(const Setting& table, bool on_pi, WireLines& lines);

} // namespace joybridge
