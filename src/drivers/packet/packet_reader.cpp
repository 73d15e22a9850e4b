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
// A stick may begin its packet this soon after the trigger is let go.
constexpr Duration soonest_answer = 48us;

std::vector<Gpio> followed_lines(const Port& port) {
    std::vector<Gpio> gpios;
    while (const Wire* wire = port.find(Role::data, gpios.size()))
        gpios.push_back(wire->gpio());
    return gpios;
}

/// The bits of a packet that began at the pulse `first`, and went on from the first pulse after the last.
PacketBits bits_from(const PacketLines::Capture& capture, int first, int width) {
    PacketBits bits = 0;
    for (int pulse = capture.pulses; pulse-- > 0;)
        bits = bits << width |
               (capture.data.at(static_cast<std::size_t>((first + pulse) % capture.pulses)) & ((1U << width) - 1));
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
    } else if (state_ == State::faulted && fault && fault != fault_ && send({*fault}, now, sink)) {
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
    const bool accepted = sink.push(sample);
    sink.push({Sample::Kind::report, now, {}});
    return accepted;
}

Instant PacketReader::next_read(Outcome outcome, Instant start, Instant end) {
    const auto period_for = [&](double share) {
        return std::chrono::round<Duration>(std::min(end - start, Duration(2ms)) / share);
    };
    Duration period = std::max(protocol_.least_period, period_for(protocol_.processor_share));
    if (state_ == State::live && idle_timer_.idle(end))
        period = std::clamp(period_for(idle_share), shortest_idle_period, longest_idle_period);
    else if (state_ == State::faulted && outcome != Outcome::unconfirmed && fault_shown_by(outcome))
        period = outcome == Outcome::silent ? silent_period : faulty_period;
    // A read that has failed is made good sooner than that, or a short tap could fall between two sound ones.
    if (state_ == State::live)
        period = std::max(period, owners_period_);

    // If the kernel's tick spoilt this read, then whole milliseconds later the tick has just passed. Another
    // program's timer may be about to strike then, so every second try is at a random time.
    Duration rest = protocol_.least_period / 2;
    if (outcome == Outcome::spoilt)
        rest = protocol_.least_period + (spoilt_in_a_row_ % 2 == 1 ? 0ns : Duration(dice_()) % Duration(1ms));
    return std::max(start + period, end + rest);
}

void PacketReader::pulse_trigger() {
    const Duration length = protocol_.trigger.value_or(0ns);
    trigger_->release();
    wait_until_high(*trigger_, clock_, clock_.now() + length);
    // Add a random delay, so that our polls do not stay in phase with the stick's clock.
    clock_.spin_until(clock_.now() + length + Duration(dice_()) % protocol_.shortest_half_period());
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
    // The first read after a sleep is slow, and an interrupt can slow any one read.
    Duration read_time = Duration::max();
    for (int turn = 0; turn < 3; ++turn)
        read_time = std::min(read_time, lines_.time_read(width_));

    // A stick with no trigger repeats its packet without a break, so only one packet's worth is taken.
    int most_pulses = protocol_.layouts[0].framings[0].clocks;
    if (trigger_ != nullptr) {
        most_pulses = static_cast<int>(PacketLines::Capture().data.size());
        if (state_ == State::live && width_ > 1)
            most_pulses = layout_->clocks_of_one_copy.value_or(most_pulses);
        const Instant asked = clock_.now();
        pulse_trigger();
        if (clock_.now() - asked > soonest_answer)
            return {Outcome::spoilt};
    }
    const PacketLines::Capture capture = lines_.capture(protocol_, most_pulses, width_, read_time);
    Attempt attempt = recognise(capture);
    attempt.heard_clock = capture.pulses > 0;
    // The next stick may be in one-bit mode, which a board can follow even if it is too slow for three bits.
    if (state_ == State::faulted && attempt.outcome != Outcome::sound && attempt.outcome != Outcome::unconfirmed)
        width_ = 1;
    return attempt;
}

/// The number of pulses tells the kind of stick and its mode.
PacketReader::Attempt PacketReader::recognise(const PacketLines::Capture& capture) {
    for (const PacketLayout& layout : protocol_.layouts) {
        const auto framing = std::ranges::find(layout.framings, capture.pulses, &PacketLayout::Framing::clocks);
        if (framing == layout.framings.end() || !capture.kept_up_with(layout.half_period))
            continue;
        if (std::exchange(width_, framing->bits_per_clock) < framing->bits_per_clock)
            return {Outcome::unconfirmed};
        // Without a trigger, the packet may have begun at any of the pulses.
        for (int first = 0; first < (trigger_ != nullptr ? 1 : capture.pulses); ++first) {
            const PacketBits bits = bits_from(capture, first, width_);
            if (!layout.is_sound(bits) || (layout.hat && layout.hat->cut(bits) > 8))
                continue;
            // A packet that is cut short by unplugging can have the length of another stick's packet.
            const bool as_before = std::exchange(layout_, &layout) == &layout;
            return {.outcome = as_before ? Outcome::sound : Outcome::unconfirmed, .bits = bits};
        }
        return {Outcome::garbled};
    }
    // A high pulse is shorter than half a period, so a poll that nearly took that long may have missed one.
    const Duration quickest = protocol_.shortest_half_period();
    if (!capture.kept_up_with(quickest) || (capture.pulses > 0 && capture.longest_poll > quickest * 2 / 3))
        return {Outcome::spoilt};
    return {capture.pulses == 0 ? Outcome::silent : Outcome::garbled};
}

} // namespace joybridge
