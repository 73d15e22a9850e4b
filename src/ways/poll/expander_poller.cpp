#include "ways/poll/expander_poller.hpp"

#include <algorithm>

namespace joybridge {
namespace {

/// The chip's registers. Each one for lines A0 to A7 is followed by its twin for B0 to B7.
namespace mcp23017 {
constexpr std::uint8_t inputs = 0x00;
constexpr std::uint8_t polarity = 0x02;
constexpr std::uint8_t interrupts = 0x04;
constexpr std::uint8_t settings = 0x0A;
constexpr std::uint8_t pull_ups = 0x0C;
constexpr std::uint8_t levels = 0x12;
/// Another program may have left the registers in their other order, in which the settings are here.
constexpr std::uint8_t settings_in_other_order = 0x05;
constexpr std::uint16_t every_line = 0xFFFF;
} // namespace mcp23017

constexpr Duration expander_period = 2ms;
constexpr Duration idle_expander_period = 20ms;
constexpr Duration expander_check_period = 250ms;
// The pull-ups are weak, so a long cable needs this long to rise.
constexpr Duration pull_up_time = 1ms;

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

ExpanderPoller::ExpanderPoller(const Plan& plan, I2cBus& bus, Clock& clock) : bus_(bus), clock_(clock) {
    for (std::size_t index = 0; index < plan.ports.size(); ++index) {
        const Port& port = plan.ports[index];
        for (const Wire& wire : port.wires)
            if (const auto pin = wire.line.on_expander()) {
                Expander& chip = chips_[pin->address];
                chip.address = pin->address;
                chip.switches.push_back(
                    {Contact({index, port.stick->index_of(*wire.signal)}, port, wire.polarity), 1U << pin->line});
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
    using namespace mcp23017;
    constexpr std::array<std::pair<std::uint8_t, std::uint16_t>, 5> words{
        {{inputs, every_line}, {settings, 0}, {polarity, 0}, {interrupts, 0}, {pull_ups, every_line}}};
    int result = bus_.write_byte(chip.address, settings_in_other_order, 0);
    for (const auto& [first_register, value] : words)
        result = result < 0 ? result : bus_.write_word(chip.address, first_register, value);
    if (result >= 0) {
        chip.state = State::ready;
        chip.due = clock_.now() + pull_up_time;
    }
    return result;
}

int ExpanderPoller::read(Expander& chip, SampleSink& sink) {
    const Instant start = clock_.now();
    const int levels = bus_.read_word(chip.address, mcp23017::levels);
    if (levels < 0)
        return levels;
    const auto is_closed = [&](const Switch& one) { return (static_cast<unsigned>(levels) & one.line) == 0; };
    const auto is_a_press = [&](const Switch& one) { return is_closed(one) && !one.contact.closed(); };
    if (start >= chip.next_check || std::ranges::any_of(chip.switches, is_a_press)) {
        const int pull_ups = bus_.read_word(chip.address, mcp23017::pull_ups);
        if (pull_ups != mcp23017::every_line) {
            chip.state = State::unprepared;
            return pull_ups;
        }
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
    // Other chips on the bus get a turn even if the read took longer than the period.
    chip.due = std::max(start + (chip.idle_timer.idle(now) ? idle_expander_period : expander_period),
                        now + expander_period / 10);
    return 0;
}

void ExpanderPoller::fail(Expander& chip, ExpanderFault fault, SampleSink& sink) {
    const Instant now = clock_.now();
    chip.state = State::faulted;
    chip.due = now + expander_check_period;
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
