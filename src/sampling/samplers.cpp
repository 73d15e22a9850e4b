#include "sampling/samplers.hpp"

namespace joybridge {
namespace {

// A sleep and a wake-up cost about this much, so a shorter wait is spun.
constexpr Duration shortest_sleep = 8us;
// However the groups' windows overlap, the thread gives way this often.
constexpr Duration longest_spin = 8ms;
constexpr Duration breather = 500us;

Mode mode_of(LineClaim claim) {
    if (claim == LineClaim::edges)
        return Mode::edges;
    return claim == LineClaim::input ? Mode::input : Mode::open_drain;
}

Bias bias_of(const Port& port, const Wire& wire) {
    if (const LineUse use = port.use_of(wire); use.load == SignalLoad::pot && use.claim == LineClaim::open_drain)
        return Bias::none;
    return wire.polarity == Polarity::active_high ? Bias::pull_down : Bias::pull_up;
}

} // namespace

Samplers::Samplers(const Config& config, Chip& chip, Clock& clock) : chip_(chip), clock_(clock) {
    claim_lines(config);
    for (std::size_t index = 0; index < config.ports.size(); ++index)
        config.ports[index].driver().add_samplers(*this, config, index);
    std::ranges::stable_sort(inputs_, {}, &InputSampler::step_time);
}

void Samplers::claim_lines(const Config& config) {
    for (const Gpio gpio : config.gpios())
        require_free(chip_, gpio);
    for (const Port& port : config.ports)
        for (const Wire& wire : port.wiring.wires)
            if (const LineClaim claim = port.use_of(wire).claim;
                claim != LineClaim::elsewhere && !lines_.contains(wire.gpio()))
                lines_[wire.gpio()] =
                    std::make_unique<Line>(chip_, wire.gpio(), mode_of(claim), bias_of(port, wire));
    for (const Port& port : config.ports)
        for (const Wire& wire : port.wiring.wires)
            if (port.use_of(wire).claim == LineClaim::ground)
                line(wire).hold_low();
    // The pins of a universal socket that this stick does not use must not be left as outputs, or go to another
    // program.
    for (const Port& port : config.ports)
        for (const Wire& wire : port.wiring.socket)
            if (!lines_.contains(wire.gpio()))
                lines_[wire.gpio()] = std::make_unique<Line>(chip_, wire.gpio(), Mode::input, Bias::pull_up);

    // A line that has just changed its pull would read as a press.
    clock_.spin_until(clock_.now() + 1ms);
}

Instant Samplers::run_switches(SampleSink& sink) {
    edges_.take_found(clock_.now());
    for (const auto& input : inputs_)
        if (input->step(sink))
            sink.push({Sample::Kind::report, clock_.now(), {}});

    // One sampler may have collected edges that another has to look at, so this is worked out last.
    Instant due = edges_.due();
    for (const auto& input : inputs_)
        due = std::min(due, input->due());
    return due;
}

Instant Samplers::run_timing(SampleSink& sink) {
    const Instant woke = access_timer_.now();
    if (woke >= asked_to_wake_)
        access_timer_.woke_late_by(woke - asked_to_wake_);
    for (Instant now = woke;;) {
        Instant next = never;
        for (const auto& group : groups_)
            next = std::min(next, group->step(now, sink));
        const bool spinning = next <= access_timer_.latest() && access_timer_.latest() > now;
        now = spinning ? access_timer_.latest() : access_timer_.now();
        if (now - woke > longest_spin)
            next = std::max(next, now + breather);
        if (next - now > shortest_sleep)
            return asked_to_wake_ = next;
    }
}

} // namespace joybridge
