#include "ways/time/time.hpp"

#include "sampling/samplers.hpp"
#include "ways/time/adapter_group.hpp"
#include "ways/time/pot_decoder.hpp"
#include "ways/watch/watch.hpp"

namespace joybridge {

Use Time::use_of(const Port& port, const Wire& wire) const {
    if (wire.signal->role == Role::trigger)
        return {"time", Claim::open_drain, Pace::timed, Electrics::one_shot_trigger};
    if (wire.signal->role == Role::axis)
        return {"time", port.has_one_shot() ? Claim::input : Claim::open_drain, Pace::timed, Electrics::pot};
    return watched_use(port, wire);
}

Supply Time::supply(const Port& port) const { return port.has_one_shot() ? Supply::v5_shifted : Supply::v33; }

std::vector<Way::Need> Time::needs(const Stick& /*stick*/) const {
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

bool Time::can_do_without(const Signal& signal) const {
    if (signal.role == Role::axis)
        return !is_ladder(signal.slot);
    return signal.role == Role::button && table_.packing != Packing::ch_chords;
}

bool Time::is_ladder(std::size_t slot) const {
    return (table_.packing == Packing::resistor_hat && slot == axis::y2) ||
           (table_.packing == Packing::resistor_buttons && slot >= axis::x2);
}

void Time::add_samplers(Samplers& samplers, const Plan& plan, std::size_t port_index) const {
    const Port& port = plan.ports[port_index];
    add_watched_switches(samplers, port_index, port);
    RcGroup* direct = nullptr;
    for (const Wire& wire : port.wires) {
        if (wire.signal->role != Role::axis)
            continue;
        if (port.has_one_shot()) {
            Line& trigger = samplers.line(*port.find(Role::trigger));
            auto* group = samplers.find_timed<OneShotGroup>(
                [&](const OneShotGroup& one) { return one.is_fired_by(trigger); });
            (group != nullptr ? *group : samplers.add_timed<OneShotGroup>(samplers.stopwatch(), trigger))
                .add(input_id(port_index, port, wire), samplers.line(wire));
        } else {
            direct = direct != nullptr ? direct : &samplers.add_timed<RcGroup>(samplers.stopwatch());
            direct->add(input_id(port_index, port, wire), samplers.line(wire), port.capacitor_nf);
        }
    }
}

AnyDecoder Time::decoder(const Port& port, std::span<const AxisCalibration> known) const {
    return PotDecoder(port, table_, known);
}

Use TimeThroughAdapter::use_of(const Port& /*port*/, const Wire& wire) const {
    if (wire.signal->role == Role::common)
        return {"time", Claim::open_drain, Pace::timed, Electrics::adapter_select};
    if (wire.signal->role == Role::axis)
        return {"time", Claim::input, Pace::timed, Electrics::adapter_pulse};
    return {"time", Claim::input, Pace::in_step, Electrics::adapter_button};
}

std::vector<Way::Need> TimeThroughAdapter::needs(const Stick& /*stick*/) const {
    return {{{"common"}, "the adapter answers only while it is selected"}};
}

void TimeThroughAdapter::add_samplers(Samplers& samplers, const Plan& plan, std::size_t port_index) const {
    const Port& port = plan.ports[port_index];
    AdapterGroup::Member member{.common = &samplers.line(*port.find(Role::common))};
    for (const Wire& wire : port.wires)
        if (wire.signal->role == Role::axis)
            member.axes.emplace_back(input_id(port_index, port, wire), samplers.line(wire), Level::high);
        else if (wire.signal->is_switch())
            member.buttons.push_back(
                {Contact(input_id(port_index, port, wire), port, wire.polarity), &samplers.line(wire)});
    auto* group =
        samplers.find_timed<AdapterGroup>([&](const AdapterGroup& one) { return one.shares_a_line_with(member); });
    (group != nullptr ? *group : samplers.add_timed<AdapterGroup>(samplers.stopwatch())).add(std::move(member));
}

} // namespace joybridge
