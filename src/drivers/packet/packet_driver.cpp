#include "drivers/packet/packet_driver.hpp"

#include "drivers/packet/packet_decoder.hpp"
#include "drivers/packet/packet_reader.hpp"
#include "sampling/samplers.hpp"

#include <fmt/format.h>

namespace joybridge {

LineUse PacketDriver::use_of(const Port& /*port*/, const Wire& wire) const {
    if (wire.signal->role == Role::select)
        return {"packet", LineClaim::open_drain, ReadUrgency::timed, SignalLoad::packet_trigger};
    return {"packet", LineClaim::elsewhere, ReadUrgency::timed, SignalLoad::packet_output};
}

std::vector<Driver::Need> PacketDriver::needs(const ControllerType& controller) const {
    return {{controller.signal_names(), "it needs all its lines to send its controls"}};
}

Strings PacketDriver::packet_names() const {
    Strings names;
    for (const PacketLayout& layout : protocol().layouts)
        names.emplace_back(layout.model);
    return names;
}

void PacketDriver::add_samplers(Samplers& samplers, const Config& config, std::size_t port_index) const {
    const Port& port = config.ports[port_index];
    const Wire* trigger = port.find(Role::select);
    samplers.add_timed<PacketReader>(samplers.clock(), samplers.chip(), port_index, port, protocol(),
                                     trigger != nullptr ? &samplers.line(*trigger) : nullptr);
}

AnyDecoder PacketDriver::decoder(const Port& /*port*/, std::span<const AxisCalibration> /*known*/) const {
    return PacketDecoder(*this);
}

} // namespace joybridge
