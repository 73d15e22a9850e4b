#include "ways/count/count.hpp"

#include "sampling/samplers.hpp"
#include "ways/count/edge_counter.hpp"
#include "ways/count/mouse_decoder.hpp"
#include "ways/watch/watch.hpp"

namespace joybridge {

Use Count::use_of(const Port& /*port*/, const Wire& wire) const {
    if (wire.signal->role == Role::phase)
        return {"count", Claim::edges, Pace::timed, Electrics::logic_output};
    return {"watch", Claim::edges, Pace::any, Electrics::logic_output};
}

std::vector<Way::Need> Count::needs(const Stick& stick) const {
    return {{stick.signal_names(Role::phase), "it takes two wires to tell which way something turns"}};
}

bool Count::can_do_without(const Signal& signal) const {
    return signal.role == Role::button || signal.role == Role::axis;
}

void Count::add_samplers(Samplers& samplers, const Plan& plan, std::size_t port_index) const {
    const Port& port = plan.ports[port_index];
    add_watched_switches(samplers, port_index, port);
    auto& counter = samplers.add<EdgeCounter>(samplers.clock(), samplers.edges(), coding());
    for (const Wire& wire : port.wires)
        if (wire.signal->role == Role::phase)
            counter.add(input_id(port_index, port, wire), samplers.line(wire));
}

AnyDecoder Count::decoder(const Port& /*port*/, std::span<const AxisCalibration> /*known*/) const {
    return MouseDecoder(coding());
}

} // namespace joybridge
