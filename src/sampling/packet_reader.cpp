#include "sampling/packet_reader.hpp"

#include "sampling/contact.hpp"

namespace joybridge {
namespace {

constexpr Duration give_up_after = 70ms;
// While its clock is still heard, stale controls are better than a release that never happened.
constexpr Duration give_up_on_stalls_after = 400ms;
constexpr Duration silent_period = 125ms;
constexpr Duration faulty_period = 30300us;
constexpr Duration wake_stick_period = 600ms;
constexpr std::uint64_t many_spoilt = 12;
// A stick may begin this soon after the trigger is let go.
constexpr Duration soonest_answer = 48us;

std::vector<Gpio> followed_lines(const Port& port) {
    std::vector<Gpio> gpios;
    while (const Wire* wire = port.find(Role::data, gpios.size()))
        gpios.push_back(wire->gpio);
    return gpios;
}

} // namespace

PacketReader::PacketReader(Stopwatch& stopwatch, Chip& chip, std::size_t port_index, const Port& port,
                           Line* trigger)
    : clock_(stopwatch.clock()),
      protocol_(*port.stick->packets), id_{port_index, port.stick->index_of(*port.stick->find(Role::data))},
      lines_(chip, followed_lines(port)), trigger_(trigger) {}

Instant PacketReader::step(Instant now, SampleSink& sink) {
    if (now < due_)
        return due_;
    const Instant start = clock_.now();
    if (give_up_at_ == never) {
        // Letting go of the trigger, as it was until now, has asked for a packet.
        if (trigger_ != nullptr)
            trigger_->hold_low();
        give_up_at_ = start + give_up_after;
        return due_ = start + protocol_.least_period;
    }
    const Sample sample = read();
    const Instant end = clock_.now();
    pass_on(sample, sink);
    Duration period =
        std::max(protocol_.least_period,
                 std::chrono::round<Duration>(std::min(end - start, Duration(2ms)) / protocol_.processor_share));
    if (sample.kind == Sample::Kind::absent && end >= next_wake_ && trigger_ != nullptr) {
        wake_stick();
        next_wake_ = end + wake_stick_period;
        period += protocol_.least_period;
    } else if (fault_ && sample.kind == Sample::Kind::absent) {
        period = silent_period;
    } else if (fault_ && (sample.kind == Sample::Kind::garbled || spoilt_in_a_row_ >= many_spoilt)) {
        period = faulty_period;
    }
    return due_ = std::max(start + period,
                           end + (spoilt_in_a_row_ > 0 ? wait_after_stall() : protocol_.least_period / 2));
}

/// Whole milliseconds after a stall, the kernel's tick has just passed. Another program's timer may be just ahead,
/// so every second try is at random.
Duration PacketReader::wait_after_stall() {
    return protocol_.least_period + (spoilt_in_a_row_ % 2 == 1 ? 0ns : Duration(dice_()) % Duration(1ms));
}

void PacketReader::pass_on(Sample sample, SampleSink& sink) {
    using Kind = Sample::Kind;
    sample.time = clock_.now();
    sample.input = id_;
    // A stall now and then says nothing of the board, so that is blamed only for a long run of them.
    spoilt_in_a_row_ = sample.kind == Kind::too_slow ? spoilt_in_a_row_ + 1 : 0;
    if (sample.kind == Kind::too_slow && spoilt_in_a_row_ < many_spoilt && sample.time >= give_up_at_)
        sample.kind = fault_.value_or(Kind::absent);

    if (sample.kind == Kind::packet) {
        // A packet that is cut short by a plug can have another stick's length.
        if (std::exchange(last_layout_, sample.value) != sample.value)
            return;
        give_up_at_ = sample.time + give_up_after;
        sound_at_ = sample.time;
        fault_.reset();
    } else if (sample.time < give_up_at_) {
        sample.kind = Kind::disturbed;
    } else if (std::exchange(fault_, sample.kind) == sample.kind) {
        return;
    }
    sink.push(sample);
    sink.push({Kind::report, sample.time, {}});
}

void PacketReader::pulse_trigger() {
    trigger_->release();
    const Instant start = clock_.now();
    wait_until_high(*trigger_, clock_, start + protocol_.trigger.value_or(0ns));
    // The dither keeps the polls from meeting each packet's edges in the same unlucky places.
    clock_.spin_until(clock_.now() + protocol_.trigger.value_or(0ns) +
                      Duration(dice_()) % protocol_.shortest_pulse);
    trigger_->hold_low();
}

void PacketReader::wake_stick() {
    pulse_trigger();
    for (const Duration gap : protocol_.wake_gaps) {
        clock_.spin_until(clock_.now() + gap);
        pulse_trigger();
    }
}

Sample PacketReader::read() {
    // The first reading after a sleep is slow.
    lines_.read();
    if (trigger_ != nullptr) {
        const Instant asked = clock_.now();
        pulse_trigger();
        if (clock_.now() - asked > soonest_answer)
            return {Sample::Kind::too_slow};
    }
    Clocks clocks;
    const auto failure = follow_clock(clocks);
    if (failure == Sample::Kind::too_slow && clocks.count > 0 && !fault_)
        give_up_at_ =
            std::max(give_up_at_, std::min(clock_.now() + give_up_after, sound_at_ + give_up_on_stalls_after));
    if (failure)
        return {*failure};
    return clocks.count == 0 ? Sample{Sample::Kind::absent} : recognise(clocks);
}

std::optional<Sample::Kind> PacketReader::follow_clock(Clocks& clocks) {
    const int most =
        trigger_ != nullptr ? static_cast<int>(clocks.data.size()) : protocol_.layouts[0].framings[0].clocks;
    Instant last_poll_began = clock_.now();
    unsigned last = lines_.read();
    Instant began = clock_.now();
    Duration quickest = began - last_poll_began;
    Instant edge_after;
    bool in_doubt = false;
    for (Instant deadline = began + protocol_.first_clock; began < deadline && (clocks.count < most || in_doubt);) {
        const unsigned levels = lines_.read();
        const Instant ended = clock_.now();
        // Wherever in its call the clock line is read, the two readings were no further apart than this.
        quickest = std::min(quickest, ended - began);
        if (ended - last_poll_began - quickest > protocol_.shortest_pulse ||
            quickest > protocol_.shortest_pulse * 3 / 4)
            return Sample::Kind::too_slow;

        const bool is_edge = ((levels ^ last) & 1U) != 0;
        if (is_edge && in_doubt)
            return Sample::Kind::too_slow;
        in_doubt = false;
        if (is_edge) {
            if (ended - edge_after < protocol_.shortest_pulse / 2)
                return Sample::Kind::garbled;
            edge_after = last_poll_began;
            deadline = ended + protocol_.next_clock;
        }
        if (is_edge && ((levels & 1U) != 0) == protocol_.reads_on_rise) {
            clocks.data.at(static_cast<std::size_t>(clocks.count++)) = static_cast<std::uint8_t>(levels >> 1U);
            // Data that has only just changed may be the next clock's, unless the next poll is still in this pulse.
            in_doubt = levels >> 1U != last >> 1U;
        }
        last = levels;
        last_poll_began = std::exchange(began, ended);
    }
    return std::nullopt;
}

Sample PacketReader::recognise(const Clocks& clocks) const {
    const std::span data(clocks.data.data(), static_cast<std::size_t>(clocks.count));
    const bool only_one_line =
        std::ranges::all_of(data, [&](unsigned lines) { return lines >> 1U == data[0] >> 1U; });
    const auto bits_from = [&](std::size_t first, int width) {
        PacketBits bits = 0;
        for (std::size_t clock = data.size(); clock-- > 0;)
            bits = bits << width | (data[(first + clock) % data.size()] & ((1U << width) - 1));
        return bits;
    };
    // Without a trigger, the packet may begin at any of the clocks.
    const std::size_t beginnings = trigger_ != nullptr ? 1 : data.size();
    for (std::size_t index = 0; index < protocol_.layouts.size(); ++index) {
        const PacketLayout& layout = protocol_.layouts[index];
        const auto framing = std::ranges::find(layout.framings, clocks.count, &PacketLayout::Framing::clocks);
        if (framing == layout.framings.end() || (framing->bits_per_clock == 1 && !only_one_line))
            continue;
        for (std::size_t first = 0; first < beginnings; ++first)
            if (const PacketBits bits = bits_from(first, framing->bits_per_clock);
                layout.is_sound(bits) && (!layout.hat || layout.hat->cut(bits) <= 8))
                return {.kind = Sample::Kind::packet, .value = static_cast<int>(index), .bits = bits};
    }
    return {Sample::Kind::garbled};
}

} // namespace joybridge
