#include "drivers/packet/packet_reader.hpp"

#include "sampling/switch_input.hpp"

namespace joybridge {
namespace {

constexpr Duration grace_time = 70ms;
// While the stick's clock is still heard, stale controls are better than a release that never happened.
constexpr Duration longest_grace_time = 400ms;
// One interrupt says nothing about the board, so the board is blamed only for this many spoilt reads in a row.
constexpr std::uint64_t many_spoilt = 12;

constexpr Duration silent_period = 125ms;
constexpr Duration faulty_period = 30300us;
constexpr Duration wake_stick_period = 600ms;
// An untouched stick takes this share of a core, but is still read often enough for a first press within 25 ms.
constexpr double idle_share = 0.06;
constexpr Duration shortest_idle_period = 11ms;
constexpr Duration longest_idle_period = 22ms;

std::vector<Gpio> followed_lines(const Port& port) {
    std::vector<Gpio> gpios;
    while (const Wire* wire = port.find(Role::data, gpios.size()))
        gpios.push_back(wire->gpio());
    return gpios;
}

/// The bits of a packet that began at the pulse `first`, and went on from the first pulse after the last.
PacketBits bits_from(const PacketLines::Capture& capture, int first, const PacketLayout::Framing& framing) {
    const int width = framing.bits_per_clock;
    PacketBits bits = 0;
    for (int pulse = framing.clocks; pulse-- > 0;)
        bits = bits << width | (capture.at((first + pulse) % framing.clocks).data & ((1U << width) - 1));
    return bits;
}

} // namespace

PacketReader::PacketReader(Clock& clock, Chip& chip, std::size_t port_index, const Port& port,
                           const PacketProtocol& protocol, Line* trigger)
    : clock_(clock),
      protocol_(protocol), id_{port_index, port.controller().index_of(*port.controller().find(Role::data))},
      lines_(chip, clock, followed_lines(port), Bias::pull_up), trigger_(trigger),
      owners_period_(port.sampling.period) {}

Instant PacketReader::step(Instant now, SampleSink& sink) {
    if (now < due_)
        return due_;
    const Instant start = clock_.now();
    // The trigger was let go until now, which has asked for a packet. That packet is left to pass.
    if (state_ == State::starting && trigger_ != nullptr)
        trigger_->hold_low();
    const Attempt attempt = state_ == State::starting ? Attempt{Outcome::unconfirmed} : read();
    const Instant end = clock_.now();
    change_state(attempt, end, sink);

    if (attempt.outcome == Outcome::silent && trigger_ != nullptr && end >= next_wake_) {
        wake_stick();
        next_wake_ = end + wake_stick_period;
        return due_ = start + 2 * protocol_.least_period;
    }
    return due_ = next_read(attempt.outcome, start, end);
}

void PacketReader::change_state(const Attempt& attempt, Instant now, SampleSink& sink) {
    if (now - std::exchange(last_attempt_, now) > grace_time && state_ != State::faulted) {
        last_sound_ = now;
        grace_ends_ = now + grace_time;
    }
    if (attempt.outcome == Outcome::spoilt && (spoilt_in_a_row_ % many_spoilt == 0 || !attempt.was_slow))
        lost_to_ = attempt.was_slow ? PacketLoss::slow_pins : PacketLoss::interrupts;
    if (attempt.outcome != Outcome::unconfirmed)
        spoilt_in_a_row_ = attempt.outcome == Outcome::spoilt ? spoilt_in_a_row_ + 1 : 0;

    if (attempt.outcome == Outcome::sound) {
        if (state_ == State::faulted || layout_->shows_a_hand(attempt.bits, resting_bits_)) {
            idle_timer_.touch(now);
            resting_bits_ = attempt.bits;
        }
        state_ = State::live;
        last_sound_ = now;
        const auto index = static_cast<int>(layout_ - protocol_.layouts.data());
        send({.kind = Sample::Kind::packet, .value = index, .bits = attempt.bits}, now, sink);
        return;
    }
    if (state_ == State::starting) {
        last_sound_ = now;
        idle_timer_.touch(now);
    }
    if (state_ == State::starting || state_ == State::live) {
        state_ = State::grace;
        grace_ends_ = last_sound_ + grace_time;
    }
    if (state_ == State::grace && attempt.outcome == Outcome::spoilt && attempt.heard_clock)
        grace_ends_ = std::min(now + grace_time, last_sound_ + longest_grace_time);

    const auto fault = fault_shown_by(attempt.outcome);
    if (state_ == State::grace && now >= grace_ends_) {
        // A fault is sent only once, so it is tried again if there was no room for it.
        fault_ = fault.value_or(Sample::Kind::absent);
        if (send({fault_}, now, sink))
            state_ = State::faulted;
    } else if (state_ == State::grace && attempt.outcome != Outcome::unconfirmed) {
        send({Sample::Kind::disturbed}, now, sink);
    } else if (state_ == State::faulted && fault && (fault != fault_ || fault == Sample::Kind::too_slow) &&
               send({*fault}, now, sink)) {
        fault_ = *fault;
    }
}

/// Returns nothing for an outcome that does not tell what is wrong.
std::optional<Sample::Kind> PacketReader::fault_shown_by(Outcome outcome) const {
    if (outcome == Outcome::silent)
        return Sample::Kind::absent;
    if (outcome == Outcome::garbled)
        return Sample::Kind::garbled;
    return spoilt_in_a_row_ >= many_spoilt ? std::optional(Sample::Kind::too_slow) : std::nullopt;
}

bool PacketReader::send(Sample sample, Instant now, SampleSink& sink) {
    sample.time = now;
    sample.input = id_;
    if (sample.kind != Sample::Kind::packet)
        sample.value = static_cast<int>(lost_to_);
    const bool accepted = sink.push(sample);
    sink.push({Sample::Kind::report, now, {}});
    return accepted;
}

Instant PacketReader::next_read(Outcome outcome, Instant start, Instant end) {
    Duration period = pace_.period_in_play(end - start);
    if (state_ == State::live && idle_timer_.idle(end))
        period =
            std::clamp(PacketPace::period_for(end - start, idle_share), shortest_idle_period, longest_idle_period);
    else if (state_ == State::faulted && outcome != Outcome::unconfirmed && fault_shown_by(outcome))
        period = outcome == Outcome::silent ? silent_period : faulty_period;
    // A read that has failed is made good sooner than that, or a short tap could fall between two sound ones.
    if (state_ == State::live)
        period = std::max(period, owners_period_);
    return std::max(start + period, end + pace_.rest(outcome == Outcome::spoilt ? spoilt_in_a_row_ : 0));
}

void PacketReader::pulse_trigger() {
    trigger_->release();
    wait_until_high(*trigger_, clock_, clock_.now() + protocol_.trigger.value_or(0ns));
    clock_.spin_until(clock_.now() + pace_.trigger_length());
    trigger_->hold_low();
}

void PacketReader::wake_stick() {
    pulse_trigger();
    for (const Duration gap : protocol_.wake_gaps) {
        clock_.spin_until(clock_.now() + gap);
        pulse_trigger();
    }
}

PacketReader::Attempt PacketReader::read() {
    // A stick with no trigger repeats its packet without a break, so only one packet's worth is taken.
    int wanted_pulses = protocol_.layouts[0].framings[0].clocks;
    if (trigger_ != nullptr) {
        wanted_pulses = state_ == State::live && framing_.repeats ? framing_.clocks : PacketLines::most_pulses;
        const Instant asked = clock_.now();
        pulse_trigger();
        if (clock_.now() - asked > protocol_.soonest_answer)
            return {.outcome = Outcome::spoilt, .was_slow = true};
    }
    const PacketLines::Capture capture = lines_.capture(protocol_, wanted_pulses);
    Attempt attempt = recognise(capture);
    attempt.heard_clock = capture.pulses > 0;
    attempt.was_slow = capture.longest_poll == Duration::max() ||
                       std::ranges::any_of(protocol_.layouts, [&](const PacketLayout& layout) {
                           return layout.outruns(capture.shortest_poll);
                       });
    return attempt;
}

/// The number of pulses tells the kind of stick and its mode.
PacketReader::Attempt PacketReader::recognise(const PacketLines::Capture& capture) {
    for (const PacketLayout& layout : protocol_.layouts)
        for (const PacketLayout::Framing& framing : layout.framings)
            if (const auto attempt = check(capture, layout, framing))
                return *attempt;

    const Duration quickest = protocol_.shortest_half_period();
    if (capture.pulses == 0)
        return {capture.shortest_poll <= quickest && capture.longest_poll <= protocol_.longest_gap_in_silence()
                    ? Outcome::silent
                    : Outcome::spoilt};
    // A high pulse is shorter than half a period, so a poll that nearly took that long may have missed one.
    return {capture.longest_poll > quickest * 2 / 3 ? Outcome::spoilt : Outcome::garbled};
}

/// Returns nothing unless the capture is a whole packet in this mode, of which no pulse can have been missed.
std::optional<PacketReader::Attempt> PacketReader::check(const PacketLines::Capture& capture,
                                                         const PacketLayout& layout,
                                                         const PacketLayout::Framing& framing) {
    const bool has_more = capture.pulses > framing.clocks;
    if (capture.pulses < framing.clocks || (has_more && !framing.repeats) ||
        (has_more ? capture.at(framing.clocks - 1).longest_poll : capture.longest_poll) > layout.half_period)
        return std::nullopt;
    // Without a trigger, the packet may have begun at any of the pulses.
    for (int first = 0; first < (trigger_ != nullptr ? 1 : framing.clocks); ++first) {
        const PacketBits bits = bits_from(capture, first, framing);
        if (!layout.is_sound(bits) || (layout.hat && layout.hat->cut(bits) > 8))
            continue;
        framing_ = framing;
        // A packet that is cut short by unplugging can have the length of another stick's packet.
        const bool as_before = std::exchange(layout_, &layout) == &layout;
        return Attempt{.outcome = as_before ? Outcome::sound : Outcome::unconfirmed, .bits = bits};
    }
    // Any longer packet begins with as many pulses as a first copy has.
    return has_more ? std::nullopt : std::optional(Attempt{Outcome::garbled});
}

} // namespace joybridge
