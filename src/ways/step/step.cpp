#include "ways/step/step.hpp"

#include "decode/keypad_decoder.hpp"
#include "sampling/samplers.hpp"
#include "ways/step/pad_decoder.hpp"
#include "ways/step/pad_pool.hpp"

namespace joybridge {
namespace {

/// Pads that share their select lines all see each read, so each is read with the longest of their waveforms.
const PadProtocol& waveform_for(const Port& port, const PadProtocol& own, const Plan& plan) {
    const PadProtocol* longest = &own;
    for (const Port& other : plan.ports)
        for (const Gpio gpio : port.gpios())
            if (const auto* pad = other.stick->read_as<Step>();
                pad != nullptr && other.gpios().contains(gpio) &&
                pad->protocol().steps.size() > longest->steps.size())
                longest = &pad->protocol();
    return *longest;
}

} // namespace

Use Step::use_of(const Port& port, const Wire& wire) const {
    // A pad with no supply is only switches and diodes. A pull-up's current would lift its low level too far.
    const bool has_chips = port.stick->needs_power;
    if (std::ranges::count(table_.protocol.outputs, wire.signal->name) != 0)
        return {"step", Claim::open_drain, Pace::in_step, has_chips ? Electrics::logic_input : Electrics::common};
    if (wire.polarity == Polarity::active_high && !port.has_five_volt_logic())
        return {"step", Claim::input, Pace::in_step, Electrics::contact_to_supply};
    return {"step", Claim::input, Pace::in_step, has_chips ? Electrics::logic_output : Electrics::contact};
}

std::vector<Way::Need> Step::needs(const Stick& stick) const {
    return {{stick.signal_names(), "it needs all its lines to send its controls"}};
}

void Step::add_samplers(Samplers& samplers, const Plan& plan, std::size_t port_index) const {
    const Port& port = plan.ports[port_index];
    samplers.shared<PadPool>(samplers.clock())
        .add(port_index, port, waveform_for(port, protocol(), plan),
             [&](const Wire& wire) -> Line& { return samplers.line(wire); });
}

AnyDecoder Step::decoder(const Port& port, std::span<const AxisCalibration> /*known*/) const {
    if (table_.codes.empty())
        return PadDecoder(port.is_universal());
    return KeypadDecoder(table_.codes);
}

} // namespace joybridge
