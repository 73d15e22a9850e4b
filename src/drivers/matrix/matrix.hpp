// A port that has its common on a GPIO is a switch matrix, whatever its type of controller.
#pragma once

#include "model/driver.hpp"

namespace joybridge {

/// Which side of a scanned switch is read, while the other side is pulled low.
enum class SenseLine { own_line, common };

/// Whether this wire is a port's common, or a switch that passes through the common.
bool is_in_a_matrix(const Port& port, const Wire& wire);

LineUse matrix_line_use(const Wire& wire, SenseLine sensed);

void add_matrix_switch(Samplers& samplers, std::size_t port_index, const Port& port, const Wire& wire,
                       SenseLine sensed);

} // namespace joybridge
