#include "drivers/quadrature/quadrature_driver.hpp"

#include "drivers/quadrature/edge_counter.hpp"
#include "drivers/quadrature/mouse_decoder.hpp"
#include "drivers/switches/switch_driver.hpp"
#include "sampling/samplers.hpp"

namespace joybridge {

LineUse QuadratureDriver::use_of(const Port& /*port*/, const Wire& wire) const {
    if (wire.signal->role == Role::phase)
        return {"quadrature", LineClaim::edges, ReadUrgency::timed, SignalLoad::logic_output};
    return {"switches", LineClaim::edges, ReadUrgency::any, SignalLoad::logic_output};
}

std::vector<Driver::Need> QuadratureDriver::needs(const ControllerType& controller) const {
    return {{controller.signal_names(Role::phase), "it takes two wires to tell which way something turns"}};
}

bool QuadratureDriver::can_do_without(const Signal& signal) const {
    return signal.role == Role::button || signal.role == Role::axis;
}

void QuadratureDriver::add_samplers(Samplers& samplers, const Config& config, std::size_t port_index) const {
    const Port& port = config.ports[port_index];
    add_direct_switches(samplers, port_index, port);
    auto& counter = samplers.add<EdgeCounter>(samplers.clock(), samplers.edges(), coding());
    for (const Wire& wire : port.wiring.wires)
        if (wire.signal->role == Role::phase)
            counter.add(signal_id(port_index, port, wire), samplers.line(wire));
}

AnyDecoder QuadratureDriver::decoder(const Port& /*port*/, std::span<const AxisCalibration> /*known*/) const {
    return MouseDecoder(coding());
}

} // namespace joybridge
