#include "drivers/matrix/matrix.hpp"

#include "drivers/matrix/matrix_scanner.hpp"
#include "sampling/samplers.hpp"

namespace joybridge {

bool is_in_a_matrix(const Port& port, const Wire& wire) {
    // A switch to the supply does not pass through the common.
    return port.find(Role::common) != nullptr && wire.polarity == Polarity::active_low;
}

LineUse matrix_line_use(const Wire& wire, SenseLine sensed) {
    if (wire.signal->role == Role::common)
        return {"scan", sensed == SenseLine::common ? LineClaim::edges : LineClaim::open_drain,
                ReadUrgency::in_step, SignalLoad::common};
    if (sensed == SenseLine::common)
        return {"matrix", LineClaim::open_drain, ReadUrgency::in_step, SignalLoad::strobed_contact};
    return {"matrix", LineClaim::edges, ReadUrgency::in_step, SignalLoad::sensed_contact};
}

void add_matrix_switch(Samplers& samplers, std::size_t port_index, const Port& port, const Wire& wire,
                       SenseLine sensed) {
    Line& own = samplers.line(wire);
    Line& common = samplers.line(*port.find(Role::common));
    samplers.shared<MatrixScanner>(samplers.clock(), samplers.edges())
        .add({signal_id(port_index, port, wire), port, wire.polarity}, sensed == SenseLine::common ? own : common,
             sensed == SenseLine::common ? common : own, port.sampling.settle);
}

} // namespace joybridge
