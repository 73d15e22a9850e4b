#include "drivers/pad/pad_waveform.hpp"

#include "sampling/switch_input.hpp"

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
        outputs_.push_back(&line_of(*port.find(output)));
}

void PadWaveform::begin(std::size_t steps, bool guarded, Taps expected, Taps recheck) {
    if (levels_.empty()) {
        rest();
        clock_.spin_until(clock_.now() + std::max(settle_, worth_sleeping));
    }
    step_ = 0;
    steps_ = std::span(guarded ? protocol_.guarded_steps : protocol_.steps).first(steps);
    step_ends_ = Instant();
    time_lost_ = 0ns;
    expected_ = expected;
    recheck_ = recheck;
    active_.reset();
}

std::optional<Instant> PadWaveform::advance() {
    while (true) {
        clock_.spin_until(step_ends_);
        read_step();
        if (++step_ < steps_.size() && !begin_step(steps_[step_]))
            steps_ = steps_.first(step_);
        if (!under_way()) {
            rest();
            return std::nullopt;
        }
        if (steps_[step_].length >= worth_sleeping)
            return step_ends_;
    }
}

/// Returns false if a line that was let go does not rise. A step is timed from after its change, so that an
/// interrupt can only make the step longer.
bool PadWaveform::begin_step(const PadProtocol::Step& step) {
    const std::string_view before = std::exchange(levels_, step.levels);
    bool risen = true;
    for (std::size_t i = 0; i < outputs_.size(); ++i) {
        if (levels_[i] == before[i])
            continue;
        const Instant start = clock_.now();
        if (levels_[i] == 'L') {
            outputs_[i]->hold_low();
            const Instant end = clock_.now();
            // The end of this call and the start of the next are part of the step, and add up to one whole call.
            quickest_call_ = std::min(quickest_call_, end - start);
            step_ends_ = std::max(step_ends_, end + std::max(step.length - quickest_call_, settle_));
        } else {
            outputs_[i]->release();
            risen &= wait_until_high(*outputs_[i], clock_, start + slowest_rise);
            const Instant end = clock_.now();
            // Letting go and one look take about two calls on any board.
            if (const Duration waited = end - start - usual_rise; waited / 2 > quickest_call_)
                time_lost_ += waited - 2 * quickest_call_;
            step_ends_ = end + rise_lag_ + std::max(step.length, settle_);
        }
    }
    return risen;
}

/// This does not wait for a rise, because a CD32 pad's red button holds its clock line low at rest.
void PadWaveform::rest() {
    const std::string_view resting = protocol_.steps[0].levels;
    for (std::size_t i = 0; i < outputs_.size(); ++i)
        if (levels_.empty() || levels_[i] != resting[i])
            resting[i] == 'L' ? outputs_[i]->hold_low() : outputs_[i]->release();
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
    for (std::size_t index = 0; wanted.any(); wanted.reset(index++))
        if (wanted[index])
            active_[index] = layout_.tap(index).line->read() == layout_.tap(index).active;
}

} // namespace joybridge
