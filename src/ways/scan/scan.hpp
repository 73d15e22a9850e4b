// Scanning serves the switches of any port that has its common on a GPIO.
#pragma once

#include "ways/way.hpp"

namespace joybridge {

/// Which side of a scanned switch is read, while the other side is pulled low.
enum class Sensed { own_line, common };

/// Whether this wire is a port's common, or a switch that passes through the common.
bool is_scanned(const Port& port, const Wire& wire);

Use scanned_use(const Wire& wire, Sensed sensed);

void add_scanned_switch(Samplers& samplers, std::size_t port_index, const Port& port, const Wire& wire,
                        Sensed sensed);

} // namespace joybridge
