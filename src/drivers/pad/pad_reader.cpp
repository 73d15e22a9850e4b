#include "drivers/pad/pad_reader.hpp"

namespace joybridge {
namespace {

// A first press then arrives within 25 ms, and a tap of 30 ms cannot fall between two reads.
constexpr Duration idle_pad_period = 20ms;
// With no such limit, a noisy line would keep the thread busy.
constexpr int most_quick_repeats = 3;
constexpr Duration longest_confirming = 400ms;

} // namespace

PadReader::PadReader(Clock& clock, std::size_t port_index, const Port& port, const PadProtocol& waveform,
                     const LineOf& line_of)
    : clock_(clock), protocol_(waveform), period_(std::max(waveform.period, port.sampling.period)),
      recovery_(std::max(waveform.recovery, port.sampling.period)),
      shares_selects_(port.controller().driver->shares_selects()), id_{port_index,
                                                                       port.controller().index_of(
                                                                           *port.controller().find(Role::select))},
      layout_(port, line_of), waveform_(clock, port, waveform, layout_, line_of), shown_(layout_.nothing()),
      due_(clock.now() + waveform.recovery) {
    for (const PadLayout::ControlTap& control : layout_.controls())
        contacts_.emplace_back(SignalId{port_index, port.controller().index_of(*control.signal)}, port,
                               Polarity::active_low);
}

bool PadReader::step(SampleSink& sink) {
    if (!waveform_.under_way())
        begin_read();
    if (const auto resume_at = waveform_.advance()) {
        due_ = *resume_at;
        return false;
    }
    return end_read(sink);
}

bool PadReader::urgent() const {
    return waveform_.under_way() || (state_ == State::confirming && repeats_ <= most_quick_repeats);
}

PadReader::Depth PadReader::choose_depth(Instant now) const {
    if (state_ == State::confirming) {
        const bool same_pad = suspected_ && suspected_->variant == shown_.variant && shown_.variant->buttons > 0;
        return same_pad ? Depth::read : Depth::probe;
    }
    if (now < next_read_)
        return Depth::look;
    // A pad that a probe has found out of step is first brought into step, by a read.
    if (now >= next_probe_ && !(shown_.variant->out_of_step && depth_ == Depth::probe))
        return Depth::probe;
    return shown_.variant->steps > 1 ? Depth::read : Depth::look;
}

/// A change of control is confirmed by a second read, unless the pad's marks prove the first, or the pad cannot be
/// asked again at once. In those cases the line that changed is read again after the glitch time.
bool PadReader::confirms_by_repeating() const {
    return depth_ != Depth::look && !shown_.variant->marks_prove_the_read && recovery_ < period_ / 4;
}

void PadReader::begin_read() {
    started_ = clock_.now();
    depth_ = choose_depth(started_);
    std::size_t steps = depth_ == Depth::look ? 1 : shown_.variant->steps;
    // Another pad on the same lines sees this read too, and may need all of its steps.
    if (depth_ == Depth::probe || (depth_ == Depth::read && shares_selects_))
        steps = protocol_.steps.size();
    waveform_.begin(steps, crosstalk_.wants_guarded_steps(), shown_.closed,
                    confirms_by_repeating() ? PadLayout::Taps() : shown_.variant->controls);
}

bool PadReader::end_read(SampleSink& sink) {
    const std::size_t steps = waveform_.steps_taken();
    if (steps > 1 && clock_.now() - started_ > protocol_.patience) {
        sink.push({Sample::Kind::disturbed, clock_.now(), id_});
        confirm(std::nullopt, recovery_, sink);
        return true;
    }
    const Reading reading = depth_ == Depth::probe ? layout_.identify(waveform_.active(), steps)
                                                   : layout_.update(shown_, waveform_.active(), steps);
    const bool fits_no_pad = reading == layout_.nothing() && depth_ == Depth::probe && state_ != State::confirming;
    // The comparison takes two more reads, and a tap would be over if each of them waited for period_ms.
    if (!protocol_.guarded_steps.empty() && crosstalk_.sets_aside(reading, fits_no_pad))
        return confirm(std::nullopt, protocol_.recovery, sink);
    const bool is_news = reading.variant != shown_.variant || (reading != shown_ && confirms_by_repeating());
    if (is_news && (state_ != State::confirming || reading != suspected_))
        return confirm(reading, recovery_, sink);
    const bool sent = report(reading, sink);
    schedule_next_read();
    return sent;
}

bool PadReader::report(const Reading& reading, SampleSink& sink) {
    const Instant now = clock_.now();
    // The pad is about to be brought into step. Until then, the decoder keeps the controls as they were.
    if (reading.variant->out_of_step) {
        idle_timer_.touch(now);
        shown_ = reading;
        return false;
    }
    const int buttons = reading.variant->buttons;
    const bool other_pad = std::exchange(shown_buttons_, buttons) != buttons;
    if (reading.closed.any() || (other_pad && buttons > 0))
        idle_timer_.touch(now);
    if (!reading.shows_a_pad() && (reading.variant != shown_.variant || idle_timer_.idle(now)))
        crosstalk_.forget();

    bool sent = other_pad && sink.push({.kind = Sample::Kind::pad, .time = now, .input = id_, .value = buttons});
    const PadLayout::Taps taken = layout_.taps_before(waveform_.steps_taken());
    for (std::size_t i = 0; i < contacts_.size(); ++i)
        if (const std::size_t tap = layout_.controls()[i].tap; taken[tap] || reading.variant != shown_.variant)
            sent |= contacts_[i].report(reading.closed[tap], now, sink);
    shown_ = reading;
    return sent;
}

/// Arranges for the read to be repeated after `rest`, or gives the pad up. Returns whether it sent a sample.
bool PadReader::confirm(std::optional<Reading> suspected, Duration rest, SampleSink& sink) {
    // A pause of the service does not count against the pad.
    if (state_ != State::confirming || clock_.now() - due_ > longest_confirming / 4) {
        confirming_since_ = clock_.now();
    } else if (clock_.now() - confirming_since_ > longest_confirming) {
        const bool sent = report(layout_.nothing(), sink);
        schedule_next_read();
        return sent;
    }
    repeats_ = state_ == State::confirming ? std::min(repeats_ + 1, most_quick_repeats + 1) : 1;
    state_ = State::confirming;
    suspected_ = suspected;
    due_ = clock_.now() + (repeats_ > most_quick_repeats ? period_ : rest);
    return false;
}

void PadReader::schedule_next_read() {
    state_ = idle_timer_.idle(started_) ? State::idle : State::playing;
    const Instant recovered = clock_.now() + recovery_;
    if (depth_ == Depth::probe)
        next_probe_ = started_ + protocol_.probe_period;
    else if (depth_ == Depth::read && shown_.variant->out_of_step)
        next_probe_ = started_;
    // The time that a slow cable costs is saved again by reading a little less often. The looks keep their pace.
    if (depth_ != Depth::look)
        next_read_ = std::max(started_ + period_ + std::min(16 * waveform_.time_lost(), period_ / 10), recovered);
    if (state_ == State::idle) {
        due_ = std::max(started_ + idle_pad_period, next_read_);
        return;
    }

    due_ = shown_.variant->steps > 1 ? next_read_ : std::max(next_read_, next_probe_);
    const Duration look_period = period_ / (protocol_.looks + 1);
    if (const Instant look = started_ + look_period; layout_.taps_at(0).any() && look + look_period / 2 < due_)
        due_ = look;
    // A pad that was plugged in during the steps just taken is still part of the way through its own sequence.
    if (depth_ != Depth::look && shown_.variant->buttons == 0)
        due_ = std::max(due_, recovered);
}

} // namespace joybridge
