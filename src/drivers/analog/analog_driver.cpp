#include "drivers/analog/analog_driver.hpp"

#include "drivers/analog/analog_decoder.hpp"
#include "drivers/analog/sampling/ti_adapter_sampler.hpp"
#include "drivers/switches/switch_driver.hpp"
#include "sampling/samplers.hpp"

namespace joybridge {

LineUse AnalogDriver::use_of(const Port& port, const Wire& wire) const {
    if (wire.signal->role == Role::trigger)
        return {"analog", LineClaim::open_drain, ReadUrgency::timed, SignalLoad::one_shot_trigger};
    if (wire.signal->role == Role::axis)
        return {"time", port.has_one_shot() ? LineClaim::input : LineClaim::open_drain, ReadUrgency::timed,
                SignalLoad::pot};
    return switch_line_use(port, wire);
}

std::vector<Driver::Need> AnalogDriver::needs(const ControllerType& /*controller*/) const {
    switch (table_.packing) {
    case Packing::ch_chords:
        return {{{"button1", "button2", "button3", "button4"}, "the four button lines make one code"}};
    case Packing::resistor_hat:
        return {{{"y2"}, "the hat is on that line"}};
    case Packing::resistor_buttons:
        return {{{"x2", "y2"}, "the extra buttons are on those lines"}};
    case Packing::none:
        break;
    }
    return {};
}

bool AnalogDriver::can_do_without(const Signal& signal) const {
    if (signal.role == Role::axis)
        return !is_ladder(signal.slot);
    return signal.role == Role::button && table_.packing != Packing::ch_chords;
}

bool AnalogDriver::is_ladder(std::size_t slot) const {
    return (table_.packing == Packing::resistor_hat && slot == axis::y2) ||
           (table_.packing == Packing::resistor_buttons && slot >= axis::x2);
}

void AnalogDriver::add_samplers(Samplers& samplers, const Config& config, std::size_t port_index) const {
    const Port& port = config.ports[port_index];
    add_direct_switches(samplers, port_index, port);
    RcSampler* direct = nullptr;
    for (const Wire& wire : port.wiring.wires) {
        if (wire.signal->role != Role::axis)
            continue;
        if (port.has_one_shot()) {
            Line& trigger = samplers.line(*port.find(Role::trigger));
            auto* group = samplers.find_timed<OneShotSampler>(
                [&](const OneShotSampler& one) { return one.is_fired_by(trigger); });
            group =
                group != nullptr ? group : &samplers.add_timed<OneShotSampler>(samplers.access_timer(), trigger);
            group->add(signal_id(port_index, port, wire), samplers.line(wire));
            group->allow_period(port.sampling.period);
        } else {
            direct = direct != nullptr ? direct : &samplers.add_timed<RcSampler>(samplers.access_timer());
            direct->add(signal_id(port_index, port, wire), samplers.line(wire), port.wiring.capacitor_nf);
            direct->allow_period(port.sampling.period);
        }
    }
}

AnyDecoder AnalogDriver::decoder(const Port& port, std::span<const AxisCalibration> known) const {
    return AnalogDecoder(port, table_, known);
}

LineUse TiAdapterDriver::use_of(const Port& /*port*/, const Wire& wire) const {
    if (wire.signal->role == Role::common)
        return {"analog", LineClaim::open_drain, ReadUrgency::timed, SignalLoad::adapter_select};
    if (wire.signal->role == Role::axis)
        return {"analog", LineClaim::input, ReadUrgency::timed, SignalLoad::adapter_pulse};
    return {"analog", LineClaim::input, ReadUrgency::in_step, SignalLoad::adapter_button};
}

std::vector<Driver::Need> TiAdapterDriver::needs(const ControllerType& /*controller*/) const {
    return {{{"common"}, "the adapter answers only while it is selected"}};
}

void TiAdapterDriver::add_samplers(Samplers& samplers, const Config& config, std::size_t port_index) const {
    const Port& port = config.ports[port_index];
    TiAdapterSampler::Member member{.common = &samplers.line(*port.find(Role::common)),
                                    .period = port.sampling.period};
    for (const Wire& wire : port.wiring.wires)
        if (wire.signal->role == Role::axis)
            member.axes.emplace_back(signal_id(port_index, port, wire), samplers.line(wire), Level::high);
        else if (wire.signal->is_switch())
            member.buttons.push_back(
                {SwitchInput(signal_id(port_index, port, wire), port, wire.polarity), &samplers.line(wire)});
    auto* group = samplers.find_timed<TiAdapterSampler>(
        [&](const TiAdapterSampler& one) { return one.shares_a_line_with(member); });
    (group != nullptr ? *group : samplers.add_timed<TiAdapterSampler>(samplers.access_timer()))
        .add(std::move(member));
}

} // namespace joybridge
