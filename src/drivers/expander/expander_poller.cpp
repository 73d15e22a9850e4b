#include "drivers/expander/expander_poller.hpp"
#include "drivers/expander/mcp23017.hpp"

#include <algorithm>

namespace joybridge {
namespace {

constexpr Duration expander_period = 2ms;
constexpr Duration idle_expander_period = 20ms;
constexpr Duration expander_check_period = 250ms;
// The pull-ups are weak, so a long cable needs this long to rise.
constexpr Duration pull_up_time = 1ms;

// Each loss of its settings counts as one failure, and this many in a row make a fault.
constexpr int most_lost_settings = 3;

ExpanderFault fault_of(int error) {
    switch (error) {
    case ENOENT:
        return ExpanderFault::no_bus;
    case EACCES:
        return ExpanderFault::forbidden;
    case EBUSY:
        return ExpanderFault::busy;
    case ETIMEDOUT:
    case EAGAIN:
        return ExpanderFault::stuck;
    default:
        return ExpanderFault::silent;
    }
}

} // namespace

ExpanderPoller::ExpanderPoller(const Config& config, I2cBus& bus, Clock& clock) : bus_(bus), clock_(clock) {
    for (std::size_t index = 0; index < config.ports.size(); ++index) {
        const Port& port = config.ports[index];
        for (const Wire& wire : port.wiring.wires)
            if (const auto pin = wire.line.on_expander()) {
                Expander& chip = chips_[pin->address];
                chip.address = pin->address;
                chip.may_idle &= !port.has_a_scattered_code();
                chip.owners_period = std::min(chip.owners_period, port.sampling.period);
                chip.switches.push_back(
                    {SwitchInput({index, port.controller().index_of(*wire.signal)}, port, wire.polarity),
                     1U << pin->line});
            }
    }
}

ExpanderPoller::Expander& ExpanderPoller::next_chip() {
    return std::ranges::min_element(chips_, {}, [](const auto& entry) { return entry.second.due; })->second;
}

Instant ExpanderPoller::step(SampleSink& sink) {
    if (chips_.empty())
        return never;
    Expander& chip = next_chip();
    if (clock_.now() < chip.due)
        return chip.due;
    const int result = chip.state == State::ready ? read(chip, sink) : prepare(chip);
    for (auto& [address, other] : chips_)
        if (result < 0 && (&other == &chip || fault_of(-result) == ExpanderFault::stuck))
            fail(other, fault_of(-result), sink);
    return next_chip().due;
}

int ExpanderPoller::prepare(Expander& chip) {
    const int result = mcp23017::prepare(bus_, chip.address);
    if (result >= 0) {
        chip.state = State::ready;
        chip.due = chip.next_check = clock_.now() + pull_up_time;
    }
    return result;
}

int ExpanderPoller::read(Expander& chip, SampleSink& sink) {
    const Instant start = clock_.now();
    const int levels = mcp23017::read_levels(bus_, chip.address);
    if (levels < 0)
        return levels;
    const auto is_closed = [&](const Switch& one) { return (static_cast<unsigned>(levels) & one.line) == 0; };
    const auto is_a_press = [&](const Switch& one) { return is_closed(one) && !one.contact.closed(); };
    if (start >= chip.next_check || std::ranges::any_of(chip.switches, is_a_press)) {
        const int is_prepared = mcp23017::is_prepared(bus_, chip.address);
        if (is_prepared == 0 && ++chip.failures >= most_lost_settings)
            fail(chip, ExpanderFault::forgetful, sink);
        else if (is_prepared == 0)
            chip.state = State::unprepared;
        if (is_prepared <= 0)
            return is_prepared;
        chip.failures = 0;
        chip.next_check = start + expander_check_period;
    }

    const Instant now = clock_.now();
    bool sent = false;
    for (Switch& one : chip.switches) {
        // A switch that stays closed, such as a spinner's contact, does not keep the chip from going idle.
        if (is_closed(one) != one.contact.closed())
            chip.idle_timer.touch(now);
        sent |= one.contact.report(is_closed(one), now, sink);
    }
    if (sent)
        sink.push({Sample::Kind::report, now, {}});
    const Duration period = chip.may_idle && chip.idle_timer.idle(now) ? idle_expander_period : expander_period;
    // Other chips on the bus get a turn even if the read took longer than the period.
    chip.due = std::max(start + std::max(period, chip.owners_period), now + expander_period / 10);
    return 0;
}

void ExpanderPoller::fail(Expander& chip, ExpanderFault fault, SampleSink& sink) {
    const Instant now = clock_.now();
    chip.state = State::faulted;
    // A chip that was away for a moment must not lose the next press.
    chip.failures = std::min(chip.failures + 1, 16);
    chip.due = now + std::min<Duration>(expander_period * (1 << chip.failures) / 2, expander_check_period);
    for (Switch& one : chip.switches) {
        one.contact.forget();
        sink.push({.kind = Sample::Kind::cut_off,
                   .time = now,
                   .input = one.contact.id(),
                   .value = static_cast<int>(fault)});
    }
    sink.push({Sample::Kind::report, now, {}});
}

} // namespace joybridge
