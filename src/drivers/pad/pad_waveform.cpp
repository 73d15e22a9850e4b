#include "drivers/pad/pad_waveform.hpp"

namespace joybridge {
namespace {

constexpr Duration slowest_rise = 200us;
constexpr Duration usual_rise = 2us;
constexpr Duration worth_sleeping = 30us;
// Behind a level shifter, the pad sees a line rise this much later than the GPIO does.
constexpr Duration shifter_lag = 5us;

} // namespace

PadWaveform::PadWaveform(Clock& clock, const Port& port, const PadProtocol& protocol, const PadLayout& layout,
                         const LineOf& line_of)
    : clock_(clock), protocol_(protocol), layout_(layout), settle_(port.sampling.settle),
      rise_lag_(port.has_level_shifters() ? shifter_lag : 0us), glitch_(port.sampling.glitch) {
    for (const std::string_view output : protocol.outputs)
        outputs_.push_back({&line_of(*port.find(output))});
}

void PadWaveform::begin(std::size_t steps, bool guarded, Taps expected, Taps recheck) {
    if (levels_.empty()) {
        rest();
        clock_.spin_until(clock_.now() + std::max(settle_, worth_sleeping));
        const Instant start = clock_.now();
        outputs_[0].line->read();
        quickest_read_ = clock_.now() - start;
    }
    step_ = 0;
    steps_ = std::span(guarded ? protocol_.guarded_steps : protocol_.steps).first(steps);
    taps_due_ = step_ends_ = Instant();
    time_lost_ = 0ns;
    expected_ = expected;
    recheck_ = recheck;
    active_.reset();
}

std::optional<Instant> PadWaveform::advance() {
    while (true) {
        clock_.spin_until(taps_due_);
        read_step();
        if (++step_ < steps_.size() && !begin_step(steps_[step_]))
            steps_ = steps_.first(step_);
        if (!under_way()) {
            clock_.spin_until(step_ends_);
            rest();
            return std::nullopt;
        }
        if (steps_[step_].length >= worth_sleeping)
            return step_ends_;
    }
}

/// Returns false if a line that was let go does not rise.
bool PadWaveform::begin_step(const PadProtocol::Step& step) {
    const std::string_view before = std::exchange(levels_, step.levels);
    const Instant when = step_ends_;
    bool risen = true;
    for (std::size_t i = 0; i < outputs_.size(); ++i) {
        if (levels_[i] == before[i])
            continue;
        const std::optional<Instant> changed =
            levels_[i] == 'L' ? pull_low(outputs_[i], when) : let_rise(outputs_[i], when);
        risen &= changed.has_value();
        if (!changed)
            continue;
        step_ends_ = std::max(step_ends_, *changed + std::max(step.length, settle_));
        // The first tap is read as the step ends, and does not make it longer.
        // A line may have fallen only as the call ended. A slow read takes as long to reach its pin, but a quick
        // read would come before the pad's answer.
        const Duration head_start =
            levels_[i] == 'L' ? quickest_pull_ - std::min(quickest_read_, quickest_pull_) : 0ns;
        taps_due_ = std::max(*changed + head_start + settle_, step_ends_ - std::min(quickest_read_, step.length));
    }
    return risen;
}

/// This and let_rise() return when the line changed. A call reaches its pin some way in, and so will the call that
/// ends the step. So the step is timed from the call's start. That is worked out from its end, so that an interrupt
/// can only make the step longer.
Instant PadWaveform::pull_low(Output& output, Instant when) {
    clock_.spin_until(when);
    const Instant start = clock_.now();
    output.line->hold_low();
    const Instant end = clock_.now();
    quickest_pull_ = std::min(quickest_pull_, end - start);
    return end - quickest_pull_;
}

/// Returns nothing if the line stays low.
std::optional<Instant> PadWaveform::let_rise(Output& output, Instant when) {
    // The pad still sees a low level while the line rises, so that time counts towards the step that is ending.
    clock_.spin_until(when - std::exchange(output.rise, 0ns));
    const Instant start = clock_.now();
    output.line->release();
    // The time is taken before each look, so that being pre-empted cannot pass for a line that stays low.
    for (Instant end = clock_.now(), look = start; look < start + slowest_rise;) {
        const bool is_high = output.line->read() != Level::low;
        look = std::exchange(end, clock_.now());
        quickest_read_ = std::min(quickest_read_, end - look);
        if (!is_high) {
            output.rise = std::min(output.rise + quickest_read_, usual_rise);
            continue;
        }
        // Letting go and one look take about two calls on any board.
        if (const Duration waited = end - start - usual_rise; waited / 2 > quickest_pull_)
            time_lost_ += waited - 2 * quickest_pull_;
        return end - quickest_read_ + rise_lag_;
    }
    return std::nullopt;
}

/// This does not wait for a rise, because a CD32 pad's red button holds its clock line low at rest.
void PadWaveform::rest() {
    const std::string_view resting = protocol_.steps[0].levels;
    for (std::size_t i = 0; i < outputs_.size(); ++i)
        if (levels_.empty() || levels_[i] != resting[i])
            resting[i] == 'L' ? outputs_[i].line->hold_low() : outputs_[i].line->release();
    levels_ = resting;
}

void PadWaveform::read_step() {
    const Taps here = layout_.taps_at(step_);
    read_taps(here);
    if (const Taps changed = (active_ ^ expected_) & here & recheck_; changed.any()) {
        clock_.spin_until(clock_.now() +
                          (steps_.size() > 1 ? std::min(glitch_, protocol_.patience / 16) : glitch_));
        read_taps(changed);
    }
}

void PadWaveform::read_taps(Taps wanted) {
    Line::Snapshot snapshot;
    for (std::size_t index = 0; wanted.any(); wanted.reset(index++))
        if (wanted[index])
            active_[index] = layout_.tap(index).line->read(snapshot) == layout_.tap(index).active;
}

} // namespace joybridge
