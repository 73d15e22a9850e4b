#include "ways/scan/scan.hpp"

#include "sampling/samplers.hpp"
#include "ways/scan/scanner.hpp"

namespace joybridge {

bool is_scanned(const Port& port, const Wire& wire) {
    // A switch to the supply does not pass through the common.
    return port.find(Role::common) != nullptr && wire.polarity == Polarity::active_low;
}

Use scanned_use(const Wire& wire, Sensed sensed) {
    if (wire.signal->role == Role::common)
        return {"scan", sensed == Sensed::common ? Claim::edges : Claim::open_drain, Pace::in_step,
                Electrics::common};
    if (sensed == Sensed::common)
        return {"scan", Claim::open_drain, Pace::in_step, Electrics::strobed_contact};
    return {"scan", Claim::edges, Pace::in_step, Electrics::sensed_contact};
}

void add_scanned_switch(Samplers& samplers, std::size_t port_index, const Port& port, const Wire& wire,
                        Sensed sensed) {
    Line& own = samplers.line(wire);
    Line& common = samplers.line(*port.find(Role::common));
    samplers.shared<Scanner>(samplers.clock(), samplers.edges())
        .add({input_id(port_index, port, wire), port, wire.polarity}, sensed == Sensed::common ? own : common,
             sensed == Sensed::common ? common : own, port.settle);
}

} // namespace joybridge
