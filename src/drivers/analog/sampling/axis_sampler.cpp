#include "drivers/analog/sampling/axis_sampler.hpp"

namespace joybridge {
namespace {

constexpr Duration round_period = 1ms;
constexpr Duration still_period = 1310us;
// A slow board takes longer over each round, and then waits for longer, so that its accesses to the pins of a stick
// at rest keep within this share of a core. With the waking up, that is under a tenth.
constexpr double still_share = 0.072;
// Not 10 ms, which would meet 50 Hz hum at the same two phases for ever.
constexpr Duration idle_period = 10900us;
constexpr Duration probe_period = 20ms;
constexpr Duration repeated_fault_pause = 400ms;
// A one-shot's output has risen by this long after its trigger, even through a level shifter.
constexpr Duration one_shot_delay = 5us;
constexpr int most_repeats = 4;
// Waking the decoder is a fifth of the cost of a round. So while nothing changes, it gets several rounds at once.
constexpr Duration longest_unreported_when_still = 25ms;
constexpr Duration longest_unreported_when_idle = 340ms;
// The decoder's own filters have settled by then.
constexpr int quiet_rounds_to_be_still = 24;

/// Every group keeps to the same beat, so that one wake-up starts them all.
Instant next_beat(Instant after, Duration period) { return after + period - after.time_since_epoch() % period; }

} // namespace

Instant AxisSampler::step(Instant now, SampleSink& sink) {
    const Duration before = access_timer_.budget();
    const Instant next = take_turn(now, sink);
    work_ += access_timer_.budget() - before;
    return next;
}

Instant AxisSampler::take_turn(Instant now, SampleSink& sink) {
    if (!in_round_ && now >= next_round_)
        begin_round(now, sink);

    Instant wake = never;
    bool waiting = false;
    bool finished_one = false;
    for (Axis& axis : axes_) {
        wake = std::min(wake, axis.timer.poll(access_timer_, now));
        waiting |= axis.timer.on_time();
        finished_one |= axis.timer.has_result();
    }
    if (waiting && std::exchange(glance_is_due_, !finished_one) && finished_one) {
        // One axis has woken the thread anyway, so a look at the others costs little.
        for (Axis& axis : axes_)
            axis.timer.glance(access_timer_);
        return access_timer_.latest();
    }
    if (waiting)
        return wake;
    if (in_round_ || finished_one)
        end_round(sink);
    return std::min(wake, next_round_);
}

void AxisSampler::make_ready(Axis& axis) {
    rest(axis);
    // The second term empties a capacitor that is larger than the config says.
    axis.ready_at = access_timer_.now() + std::max(axis.least_rest, axis.timer.expected() / 8);
}

void AxisSampler::begin_round(Instant now, SampleSink& sink) {
    in_round_ = glance_is_due_ = true;
    began_ = now;
    for (Axis& axis : axes_) {
        if (axis.ready_at == Instant())
            make_ready(axis);
        if (axis.fault && now >= axis.next_probe) {
            axis.next_probe = now + probe_period / 2;
            sink.push({*axis.fault, now, axis.timer.id()});
            if (has_returned(axis)) {
                axis.fault.reset();
                make_ready(axis);
            }
        }
        axis.starting = !axis.fault && !axis.timer.running() && !axis.timer.has_result() && now >= axis.ready_at &&
                        (repeats_ == 0 || !starts_singly() || axis.timer.wants_repeat());
    }
    start_axes();
    for (Axis& axis : axes_)
        if (axis.starting && axis.fault) {
            sink.push({*axis.fault, now, axis.timer.id()});
            axis.next_probe = now + repeated_fault_pause;
        }
}

void AxisSampler::end_round(SampleSink& sink) {
    bool repeat = false;
    bool has_changed = false;
    Instant ready = access_timer_.latest();
    const Instant now = ready;
    for (Axis& axis : axes_) {
        if (const auto sample = axis.timer.take_result()) {
            // A reading that was only blurred tells the decoder nothing.
            if (sample->kind != Sample::Kind::disturbed || axis.timer.wants_repeat()) {
                sink.push(*sample);
                has_changed |= sample->kind != Sample::Kind::timed ||
                               std::chrono::abs(sample->width - axis.reported) > 2 * sample->step;
                axis.latest = sample->width;
            }
            repeat |= axis.timer.wants_repeat();
            if (sample->kind == Sample::Kind::absent) {
                axis.fault = sample->kind;
                // Leakage can charge an empty socket's capacitor, and that is not worth many tries.
                axis.next_probe = now + (axis.timeouts++ > 0 ? repeated_fault_pause : 0ns);
            } else {
                axis.timeouts = 0;
                make_ready(axis);
            }
        }
        ready = std::max(ready, axis.ready_at);
    }
    quiet_rounds_ = has_changed ? 0 : std::min(quiet_rounds_ + 1, quiet_rounds_to_be_still);
    const Duration period = usual_period(now);
    const bool is_idle = period == idle_period;
    const bool can_wait = (is_idle && !has_changed) || is_still();
    if (!can_wait ||
        now - reported_at_ > (is_idle ? longest_unreported_when_idle : longest_unreported_when_still)) {
        sink.push({Sample::Kind::report, now, {}});
        reported_at_ = now;
        for (Axis& axis : axes_)
            axis.reported = axis.latest;
    }

    round_length_ = ready - began_;
    in_round_ = false;
    repeats_ = repeat && repeats_ < most_repeats ? repeats_ + 1 : 0;
    const Duration work = std::exchange(work_, 0ns);
    budget_.spend(work, now);
    next_round_ =
        std::max(repeats_ > 0 ? ready : next_beat(ready, std::max(period, owners_period_)), budget_.next_start());
    if (is_still())
        next_round_ = std::max(next_round_, began_ + std::chrono::round<Duration>(work / still_share));
}

bool AxisSampler::is_still() const { return quiet_rounds_ >= quiet_rounds_to_be_still; }

Duration AxisSampler::usual_period(Instant now) const {
    if (std::ranges::all_of(axes_, [](const Axis& axis) { return axis.fault.has_value(); }))
        return probe_period;
    if (std::ranges::all_of(axes_, [&](const Axis& axis) { return axis.timer.idle(now); }))
        return idle_period;
    // A round that does not fit into one period is already taken less often.
    return is_still() && round_length_ < still_period ? still_period : round_period;
}

void RcSampler::add(SignalId id, Line& line, double capacitor_nf) {
    // Ten time constants, through the 470 Ω resistor and the pin's driver.
    const Micros discharge(10 * 0.51 * capacitor_nf);
    is_behind_pcie_ = line.chip().label() == "pinctrl-rp1";
    add_axis({id, line, Level::high}, std::max(Duration(50us), std::chrono::round<Duration>(discharge)));
}

void RcSampler::start_axes() {
    // A short to the supply spoils a reading, so a steady axis needs no check. But on a Pi 5 one line is
    // always read, because that wakes its PCIe link, which would otherwise delay the release.
    bool link_is_awake = !is_behind_pcie_;
    for (Axis& axis : axes())
        if (axis.starting && (!std::exchange(link_is_awake, true) || !axis.timer.is_steady()) &&
            axis.timer.line().read() == Level::high) {
            axis.timer.line().release();
            axis.fault = Sample::Kind::shorted;
        }
    for (Axis& axis : axes())
        if (axis.starting && !axis.fault) {
            const Duration lead = access_timer().lead(axes().size());
            axis.timer.start(access_timer().release(axis.timer.line()), lead);
        }
}

void OneShotSampler::add(SignalId id, Line& line) { add_axis({id, line, Level::low}, 100us); }

void OneShotSampler::start_axes() {
    // A channel that is still running would ignore the trigger and give a short reading.
    for (Axis& axis : axes())
        if (axis.starting && axis.timer.line().read() == Level::high) {
            axis.starting = false;
            axis.fault = Sample::Kind::absent;
            axis.next_probe = access_timer().now() + PulseTimer::timeout;
        }
    if (std::ranges::none_of(axes(), &Axis::starting))
        return;
    const AccessTimer::Stamp start = access_timer().hold_low(trigger_);
    access_timer().pause(one_shot_delay);
    access_timer().release(trigger_);
    for (Axis& axis : axes())
        if (axis.starting)
            axis.timer.start(start, access_timer().lead(axes().size()));
}

} // namespace joybridge
