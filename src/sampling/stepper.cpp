#include "sampling/stepper.hpp"

namespace joybridge {
namespace {

constexpr int looks_in_a_period = 3;
constexpr Duration pad_probe_period = 60ms;
constexpr Duration dozing_look_period = 7500us;
constexpr Duration awake_after_a_press = 60s;
constexpr Duration slowest_rise = 200us;
// Beyond these, a noisy line would keep the thread busy.
constexpr int most_quick_probes = 3;

} // namespace

Stepper::Stepper(Clock& clock, std::size_t port_index, const Port& port,
                 const std::function<Line&(const Wire&)>& line_of)
    : clock_(clock),
      protocol_(port.stick->pad.value()), id_{port_index, port.stick->index_of(*port.stick->find(Role::select))},
      settle_(port.settle), glitch_(port.glitch), taps_at_(protocol_.steps.size()),
      due_(clock.now() + protocol_.recovery) {
    const Stick& stick = *port.stick;
    const auto wire_of = [&](std::string_view name) -> const Wire& {
        return *std::ranges::find(port.wires, stick.find(name), &Wire::signal);
    };
    const auto add_tap = [&](std::size_t step, const Wire& wire) {
        Line* line = &line_of(wire);
        auto tap =
            std::ranges::find_if(taps_, [&](const Tap& one) { return one.step == step && one.line == line; });
        if (tap == taps_.end())
            tap =
                taps_.insert(tap, {step, line, wire.polarity == Polarity::active_high ? Level::high : Level::low});
        const auto index = static_cast<std::size_t>(tap - taps_.begin());
        taps_at_.at(step).set(index);
        return index;
    };
    for (const std::string_view output : protocol_.outputs)
        outputs_.push_back(&line_of(wire_of(output)));

    Taps controls;
    for (const PadProtocol::Control& control : protocol_.controls) {
        const Signal& signal = *stick.find(control.signal);
        const std::size_t tap = add_tap(control.step, wire_of(control.line));
        controls_.push_back({Contact({port_index, stick.index_of(signal)}, port, Polarity::active_low), tap});
        controls.set(tap);
        ways_[tap] = signal.role == Role::direction;
    }
    for (const PadProtocol::Variant& known : protocol_.variants) {
        const std::size_t first_mark = known.marks.empty() ? 0 : known.marks[0].step;
        Variant variant{known.buttons, known.steps, std::max(known.steps, first_mark + 1),
                        controls & taps_before(known.steps)};
        for (const PadProtocol::Mark& mark : known.marks) {
            const std::size_t tap = add_tap(mark.step, wire_of(mark.line));
            variant.marks.set(tap);
            variant.active_marks[tap] = mark.low;
        }
        variants_.push_back(variant);
    }
    shown_.variant = variants_.size();
    variants_.emplace_back();
}

bool Stepper::can_ask_again(std::size_t steps) const {
    return steps > 1 && protocol_.recovery < protocol_.period / 4;
}

Stepper::Taps Stepper::taps_before(std::size_t step) const {
    Taps taps;
    for (std::size_t earlier = 0; earlier < step; ++earlier)
        taps |= taps_at_[earlier];
    return taps;
}

bool Stepper::move_to(std::size_t step) {
    for (std::size_t i = 0; i < outputs_.size(); ++i) {
        const char level = protocol_.steps[step][i];
        if (level == protocol_.steps[step - 1][i])
            continue;
        if (level == 'L') {
            outputs_[i]->hold_low();
            continue;
        }
        outputs_[i]->release();
        if (!wait_until_high(*outputs_[i], clock_, clock_.now() + slowest_rise))
            return false;
    }
    return true;
}

void Stepper::read_taps(Taps wanted, Taps& active) {
    for (std::size_t tap = 0; wanted.any(); wanted.reset(tap++))
        if (wanted[tap])
            active[tap] = taps_[tap].line->read() == taps_[tap].active;
}

std::pair<Stepper::Taps, std::size_t> Stepper::walk(std::size_t steps) {
    const Taps read_twice = can_ask_again(steps) ? Taps() : variants_[shown_.variant].controls;
    const Duration glitch = steps > 1 ? std::min(glitch_, protocol_.patience / 16) : glitch_;
    // Another pad on the same lines may only just have let go of them.
    if (steps > 1 && !wait_until_high(*outputs_[0], clock_, clock_.now() + slowest_rise))
        steps = 1;
    Taps active;
    std::size_t step = 0;
    for (; step < steps; ++step) {
        const Instant start = clock_.now();
        if (step > 0 && !move_to(step))
            break;
        const Taps here = taps_at_[step];
        if (step > 0)
            clock_.spin_until((here.any() ? clock_.now() : start) + settle_);
        read_taps(here, active);
        if (const Taps changed = (active ^ shown_.closed) & here & read_twice; changed.any()) {
            clock_.spin_until(clock_.now() + glitch);
            read_taps(changed, active);
        }
    }
    for (std::size_t i = 0; i < outputs_.size(); ++i)
        if (protocol_.steps[std::min(step, steps - 1)][i] == 'L')
            outputs_[i]->release();
    return {active, step};
}

Stepper::Verdict Stepper::judge(Taps active, std::size_t steps, bool probing) const {
    const Taps taken = taps_before(steps);
    const std::size_t nothing = variants_.size() - 1;
    // No thumb does this, but a pad with a loose supply pin does.
    if ((active & ways_) == ways_)
        return {nothing, {}};
    for (std::size_t index = probing ? 0 : shown_.variant; index < nothing; ++index) {
        const Variant& variant = variants_[index];
        const bool all_seen = (variant.marks & ~taken).none() && variant.steps <= steps;
        if (((active ^ variant.active_marks) & variant.marks & taken).none() && (all_seen || !probing))
            return {index, (active | (shown_.closed & ~taken)) & variant.controls};
    }
    return {nothing, {}};
}

bool Stepper::step(SampleSink& sink) {
    const Instant start = clock_.now();
    if (start < due_)
        return false;
    const bool probing = start >= next_probe_;
    std::size_t wanted = start >= next_read_ ? variants_[shown_.variant].steps : 1;
    if (suspected_)
        wanted = variants_[shown_.variant].steps_with_a_mark;
    if (probing) {
        wanted = protocol_.steps.size();
        next_probe_ = start + pad_probe_period;
    }
    const auto [active, reached] = walk(std::max(wanted, std::size_t{1}));
    if (reached > 1 && clock_.now() - start > protocol_.patience) {
        doubt(std::nullopt);
        return sink.push({Sample::Kind::disturbed, clock_.now(), id_});
    }

    const Verdict verdict = judge(active, reached, probing);
    const bool is_news = verdict.variant != shown_.variant || (can_ask_again(reached) && verdict != shown_);
    if (is_news && verdict != suspected_) {
        doubt(verdict);
        return false;
    }
    doubts_ = 0;
    suspected_.reset();
    const bool sent = report(verdict, taps_before(reached), sink);
    plan_next(start, wanted > 1);
    return sent;
}

void Stepper::doubt(std::optional<Verdict> suspected) {
    suspected_ = suspected;
    const bool same_pad =
        suspected && suspected->variant == shown_.variant && variants_[shown_.variant].buttons > 0;
    if (!same_pad)
        next_probe_ = Instant();
    doubts_ = std::min(doubts_, most_quick_probes) + 1;
    due_ = clock_.now() + (doubts_ > most_quick_probes ? protocol_.period : protocol_.recovery);
}

bool Stepper::report(const Verdict& verdict, Taps taken, SampleSink& sink) {
    const Instant now = clock_.now();
    const int buttons = variants_[verdict.variant].buttons;
    bool sent = false;
    if (!std::exchange(announced_, true) || buttons != variants_[shown_.variant].buttons)
        sent = sink.push({.kind = Sample::Kind::pad, .time = now, .input = id_, .value = buttons});
    for (Control& control : controls_)
        if (taken[control.tap] || verdict.variant != shown_.variant)
            sent |= control.contact.report(verdict.closed[control.tap], now, sink);
    shown_ = verdict;
    if (buttons == 0 && verdict.closed.any())
        awake_until_ = now + awake_after_a_press;
    return sent;
}

void Stepper::plan_next(Instant start, bool tried_steps) {
    const Variant& variant = variants_[shown_.variant];
    const bool awake = variant.buttons > 0 || start < awake_until_;
    const Instant recovered = clock_.now() + protocol_.recovery;
    const Duration look_period = awake ? protocol_.period / looks_in_a_period : dozing_look_period;
    if (tried_steps) {
        next_read_ = awake ? std::max(start + protocol_.period, recovered) : never;
        next_probe_ = std::max(next_probe_, recovered);
    }
    if (variant.steps <= 1)
        next_read_ = never;
    due_ = next_read_ == never ? next_probe_ : next_read_;
    if (const Instant look = start + look_period; taps_before(1).any() && look + look_period / 2 < due_)
        due_ = look;
    // A pad that was plugged in during those steps is still part of the way through its own.
    if (tried_steps && variant.buttons == 0)
        due_ = std::max(due_, recovered);
}

} // namespace joybridge
