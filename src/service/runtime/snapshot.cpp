#include "service/runtime/snapshot.hpp"
#include "decode/native_values.hpp"

namespace joybridge {
namespace {

// A line that keeps chattering is found again twice a second.
constexpr Duration chatter_memory = 1500ms;

void add_controls(PortStatus& status, const Decoder& decoder) {
    const Port& port = decoder.port();
    const ControllerState& state = decoder.state();
    for (std::size_t slot = 0; slot < axis::count; ++slot) {
        if (port.output.eight_way && slot <= axis::y)
            status.axes.emplace_back(axis::names.at(slot), state.lean(slot) * full_scale);
        else if (port.has_axis(slot))
            status.axes.emplace_back(axis::names.at(slot), std::lround(state.axes.at(slot) * full_scale));
    }
    for (const Signal* button : port.buttons())
        status.buttons.emplace_back(button->name, state.buttons[button->slot]);
    std::copy_n(state.hats.begin(), port.controller().hats, std::back_inserter(status.hats));
}

void add_wires(PortStatus& status, const Decoder& decoder, Instant now) {
    const Port& port = decoder.port();
    for (const Wire& wire : port.wiring.wires) {
        const std::size_t signal = port.controller().index_of(*wire.signal);
        status.pins.emplace_back(wire.signal->name, wire.line);
        if (decoder.switches().closed(signal))
            status.closed.emplace_back(wire.signal->name);
        if (const auto time = decoder.switches().chattered_at(signal); time && now - *time < chatter_memory)
            status.chattering.emplace_back(wire.signal->name);
    }
}

std::vector<ExpanderStatus> expander_statuses(const Decoder& decoder) {
    const Port& port = decoder.port();
    std::vector<ExpanderStatus> statuses;
    for (const Wire& wire : port.wiring.wires)
        if (const auto pin = wire.line.on_expander();
            pin && std::ranges::count(statuses, pin->address, &ExpanderStatus::address) == 0)
            statuses.push_back({pin->address, decoder.switches().fault(port.controller().index_of(*wire.signal))});
    return statuses;
}

PortStatus port_status(const PortSnapshot& snapshot, bool attached, Instant now) {
    const Decoder& decoder = snapshot.decoder;
    const Port& port = decoder.port();
    PortStatus status{.name = port.name,
                      .type = port.controller().type,
                      .model = port.controller().model,
                      .profiles = port.profiles,
                      .in_force = port.in_force,
                      .connected = attached && decoder.connected(),
                      .device = snapshot.device ? snapshot.device->node() : "",

                      .expanders = expander_statuses(decoder)};
    status.connected &=
        std::ranges::none_of(status.expanders, [](const ExpanderStatus& one) { return one.fault().has_value(); });
    for (const Signal& signal : port.controller().signals)
        if (snapshot.timed_out[port.controller().index_of(signal)])
            status.timed_out.emplace_back(signal.name);
    add_controls(status, decoder);
    add_wires(status, decoder, now);
    if (snapshot.keys)
        status.keys_device = snapshot.keys->node();
    decoder.describe(status);
    status.native = native_values(decoder, status);
    return status;
}

} // namespace

void take_snapshots(const Pipeline& pipeline, std::vector<PortSnapshot>& ports) {
    for (const Pipeline::Stage& stage : pipeline.stages())
        ports.push_back({stage.decoder, stage.device, stage.keys, stage.timeout.timed_out()});
}

std::vector<PortStatus> status_of(const std::vector<PortSnapshot>& ports, bool attached, Instant now) {
    std::vector<PortStatus> statuses;
    statuses.reserve(ports.size());
    for (const PortSnapshot& port : ports)
        statuses.push_back(port_status(port, attached, now));
    return statuses;
}

std::vector<PortStatus> status_of(const Pipeline& pipeline, Instant now) {
    std::vector<PortSnapshot> ports;
    take_snapshots(pipeline, ports);
    return status_of(ports, true, now);
}

} // namespace joybridge
