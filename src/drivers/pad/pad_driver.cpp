#include "drivers/pad/pad_driver.hpp"

#include "decode/keypad_decoder.hpp"
#include "drivers/pad/pad_decoder.hpp"
#include "drivers/pad/pad_scheduler.hpp"
#include "sampling/samplers.hpp"

namespace joybridge {
namespace {

/// Pads that share their select lines all see each read, so each is read with the longest of their waveforms.
const PadProtocol& waveform_for(const Port& port, const PadProtocol& own, const Config& config) {
    const PadProtocol* longest = &own;
    for (const Port& other : config.ports)
        for (const Gpio gpio : port.gpios())
            if (const auto* pad = other.controller().driver_as<PadDriver>();
                pad != nullptr && other.gpios().contains(gpio) &&
                pad->protocol().steps.size() > longest->steps.size())
                longest = &pad->protocol();
    return *longest;
}

} // namespace

LineUse PadDriver::use_of(const Port& port, const Wire& wire) const {
    // A pad with no supply is only switches and diodes. A pull-up's current would lift its low level too far.
    const bool has_chips = port.controller().needs_power();
    if (std::ranges::count(table_.protocol.outputs, wire.signal->name) != 0)
        return {"pad", LineClaim::open_drain, ReadUrgency::in_step,
                has_chips ? SignalLoad::logic_input : SignalLoad::common};
    if (wire.polarity == Polarity::active_high && !port.has_level_shifters())
        return {"pad", LineClaim::input, ReadUrgency::in_step, SignalLoad::contact_to_supply};
    return {"pad", LineClaim::input, ReadUrgency::in_step,
            has_chips ? SignalLoad::logic_output : SignalLoad::contact};
}

std::vector<Driver::Need> PadDriver::needs(const ControllerType& controller) const {
    return {{controller.signal_names(), "it needs all its lines to send its controls"}};
}

void PadDriver::add_samplers(Samplers& samplers, const Config& config, std::size_t port_index) const {
    const Port& port = config.ports[port_index];
    samplers.shared<PadScheduler>(samplers.clock())
        .add(port_index, port, waveform_for(port, protocol(), config),
             [&](const Wire& wire) -> Line& { return samplers.line(wire); });
}

AnyDecoder PadDriver::decoder(const Port& port, std::span<const AxisCalibration> /*known*/) const {
    if (table_.codes.empty())
        return PadDecoder(port.is_universal());
    return KeypadDecoder(table_.codes);
}

} // namespace joybridge
