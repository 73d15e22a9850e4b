#include "drivers/switches/switch_driver.hpp"

#include "decode/keypad_decoder.hpp"
#include "drivers/switches/switch_decoders.hpp"
#include "drivers/switches/switch_sampler.hpp"
#include "sampling/samplers.hpp"

namespace joybridge {

LineUse switch_line_use(const Port& port, const Wire& wire) {
    SignalLoad load = SignalLoad::contact;
    if (wire.polarity == Polarity::active_high)
        load = SignalLoad::contact_to_supply;
    else if (std::ranges::count(port.controller().pulled_high, wire.signal->pin) != 0)
        load = SignalLoad::logic_output;
    return {"switches", LineClaim::edges, ReadUrgency::any, load};
}

void add_direct_switches(Samplers& samplers, std::size_t port_index, const Port& port, bool in_step) {
    for (const Wire& wire : port.wiring.wires)
        if (wire.signal->is_switch() && port.use_of(wire).driver == "switches")
            samplers.shared<SwitchSampler>(samplers.clock(), samplers.edges())
                .add({signal_id(port_index, port, wire), port, wire.polarity}, samplers.line(wire), in_step);
}

LineUse SwitchDriver::use_of(const Port& port, const Wire& wire) const {
    if (wire.signal->role == Role::ground)
        return {"switches", LineClaim::ground, ReadUrgency::any, SignalLoad::ground};
    return is_in_a_matrix(port, wire) ? matrix_line_use(wire, table_.sensed) : switch_line_use(port, wire);
}

std::vector<Driver::Need> SwitchDriver::needs(const ControllerType& controller) const {
    switch (table_.packing) {
    case Packing::opposites:
        return {{{direction::names.begin(), direction::names.end()}, "two buttons are sent over those lines"}};
    case Packing::spinner:
        return {{controller.signal_names(Role::phase), "it takes two wires to tell which way something turns"}};
    case Packing::line_codes:
        return {{controller.signal_names(), "each key is told by all of its lines together"}};
    case Packing::none:
        break;
    }
    return {};
}

bool SwitchDriver::can_do_without(const Signal& signal) const { return is_plain() && signal.role == Role::button; }

void SwitchDriver::add_samplers(Samplers& samplers, const Config& config, std::size_t port_index) const {
    const Port& port = config.ports[port_index];
    add_direct_switches(samplers, port_index, port, table_.packing == Packing::opposites);
    for (const Wire& wire : port.wiring.wires)
        if (wire.signal->is_switch() && is_in_a_matrix(port, wire))
            add_matrix_switch(samplers, port_index, port, wire, table_.sensed);
}

AnyDecoder SwitchDriver::decoder(const Port& /*port*/, std::span<const AxisCalibration> /*known*/) const {
    if (table_.packing == Packing::line_codes)
        return KeypadDecoder(table_.codes);
    if (table_.packing == Packing::spinner)
        return SpinnerDecoder();
    return SwitchDecoder(table_.packing == Packing::opposites);
}

} // namespace joybridge
