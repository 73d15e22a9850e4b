#include "ways/watch/watch.hpp"

#include "decode/keypad_decoder.hpp"
#include "sampling/samplers.hpp"
#include "ways/watch/switch_decoders.hpp"
#include "ways/watch/watcher.hpp"

namespace joybridge {

std::shared_ptr<const Way> plain_switches() { return std::make_shared<Watch>(Watch::Table()); }

Use watched_use(const Port& port, const Wire& wire) {
    Electrics electrics = Electrics::contact;
    if (wire.polarity == Polarity::active_high)
        electrics = Electrics::contact_to_supply;
    else if (std::ranges::count(port.stick->pulled_high, wire.signal->pin) != 0)
        electrics = Electrics::logic_output;
    return {"watch", Claim::edges, Pace::any, electrics};
}

void add_watched_switches(Samplers& samplers, std::size_t port_index, const Port& port, bool in_step) {
    for (const Wire& wire : port.wires)
        if (wire.signal->is_switch() && port.use_of(wire).way == "watch")
            samplers.shared<Watcher>(samplers.clock(), samplers.edges())
                .add({input_id(port_index, port, wire), port, wire.polarity}, samplers.line(wire), in_step);
}

Use Watch::use_of(const Port& port, const Wire& wire) const {
    if (wire.signal->role == Role::ground)
        return {"watch", Claim::ground, Pace::any, Electrics::ground};
    return is_scanned(port, wire) ? scanned_use(wire, table_.sensed) : watched_use(port, wire);
}

std::vector<Way::Need> Watch::needs(const Stick& stick) const {
    switch (table_.packing) {
    case Packing::opposites:
        return {{{direction::names.begin(), direction::names.end()}, "two buttons are sent over those lines"}};
    case Packing::spinner:
        return {{stick.signal_names(Role::phase), "it takes two wires to tell which way something turns"}};
    case Packing::line_codes:
        return {{stick.signal_names(), "each key is told by all of its lines together"}};
    case Packing::none:
        break;
    }
    return {};
}

bool Watch::can_do_without(const Signal& signal) const { return is_plain() && signal.role == Role::button; }

void Watch::add_samplers(Samplers& samplers, const Plan& plan, std::size_t port_index) const {
    const Port& port = plan.ports[port_index];
    add_watched_switches(samplers, port_index, port, table_.packing == Packing::opposites);
    for (const Wire& wire : port.wires)
        if (wire.signal->is_switch() && is_scanned(port, wire))
            add_scanned_switch(samplers, port_index, port, wire, table_.sensed);
}

AnyDecoder Watch::decoder(const Port& /*port*/, std::span<const AxisCalibration> /*known*/) const {
    if (table_.packing == Packing::line_codes)
        return KeypadDecoder(table_.codes);
    if (table_.packing == Packing::spinner)
        return SpinnerDecoder();
    return SwitchDecoder(table_.packing == Packing::opposites);
}

} // namespace joybridge
