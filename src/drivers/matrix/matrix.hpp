// Scanning serves the switches of any port that has its common on a GPIO.
#pragma once

#include "model/driver.hpp"

namespace joybridge {

/// Which side of a scanned switch is read, while the other side is pulled low.
enum class Sensed { own_line, common };

/// Whether this wire is a port's common, or a switch that passes through the common.
bool is_in_a_matrix(const Port& port, const Wire& wire);

LineUse matrix_line_use(const Wire& wire, Sensed sensed);

void add_matrix_switch(Samplers& samplers, std::size_t port_index, const Port& port, const Wire& wire,
                       Sensed sensed);

} // namespace joybridge
