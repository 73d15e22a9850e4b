#include "drivers/analog/sampling/ti_adapter_sampler.hpp"

namespace joybridge {
namespace {

constexpr Duration shortest_turn = 8ms;
constexpr Duration between_turns = 300us;
constexpr Duration button_period = 1ms;
constexpr Duration idle_button_period = 8ms;
// The adapter's transistors need time to pass the edge on.
constexpr Duration trigger_delay = 10us;
// A pot at 0 Ω gives 76 µs, so anything much shorter means that no adapter answered.
constexpr Duration shortest_pulse = 35us;

std::set<const Line*> lines_of(const TiAdapterSampler::Member& member) {
    std::set<const Line*> lines;
    for (const PulseTimer& axis : member.axes)
        lines.insert(&axis.line());
    for (const TiAdapterSampler::Button& button : member.buttons)
        lines.insert(button.line);
    return lines;
}

} // namespace

bool TiAdapterSampler::shares_a_line_with(const Member& other) const {
    const std::set<const Line*> theirs = lines_of(other);
    return std::ranges::any_of(members_, [&](const Member& member) {
        return std::ranges::any_of(lines_of(member), [&](const Line* line) { return theirs.contains(line); });
    });
}

/// Above a duty cycle of a half, the 74LS221's pulses shorten and jitter.
Duration TiAdapterSampler::turn_length() const {
    Duration longest = shortest_turn;
    for (const Member& member : members_)
        for (const PulseTimer& axis : member.axes)
            longest = std::max(longest, axis.expected());
    // A stick is read once in two turns.
    longest = std::max(longest, std::ranges::min_element(members_, {}, &Member::period)->period / 2);
    return members_.size() == 1 ? 2 * longest : longest;
}

bool TiAdapterSampler::idle(Instant now) const {
    return buttons_idle_timer_.idle(now) &&
           std::ranges::all_of(members_[current_].axes, [&](const PulseTimer& axis) { return axis.idle(now); });
}

Instant TiAdapterSampler::step(Instant now, SampleSink& sink) {
    if (!selected_) {
        if (now < turn_start_)
            return turn_start_;
        begin_turn(sink);
    }
    Member& member = members_[current_];
    Instant wake = never;
    const Duration before = access_timer_.budget();
    for (PulseTimer& axis : member.axes)
        wake = std::min(wake, axis.poll(access_timer_, now));
    work_ += access_timer_.budget() - before;
    const bool pulses_over = wake == never;

    bool sent = pulses_over && report_axes(sink);
    const Instant turn_end = pulses_over ? turn_start_ + turn_length() : never;
    // Buttons wait while an edge is being spun for, but not for long.
    const bool spinning = wake <= access_timer_.latest();
    if (now >= std::min(next_buttons_ + (spinning ? button_period : 0ns), turn_end))
        sent |= report_buttons(sink);
    if (sent)
        sink.push({Sample::Kind::report, now, {}});
    if (now < turn_end)
        return std::min({wake, next_buttons_, turn_end});

    member.common->release();
    selected_ = false;
    current_ = (current_ + 1) % members_.size();
    budget_.spend(std::exchange(work_, 0ns), now);
    turn_start_ = std::max(access_timer_.clock().now() + between_turns, budget_.next_start());
    return turn_start_;
}

void TiAdapterSampler::begin_turn(SampleSink& sink) {
    Member& member = members_[current_];
    std::array<bool, axis::count> idle{};
    for (std::size_t i = 0; i < member.axes.size(); ++i)
        idle.at(i) = member.axes[i].line().read() == Level::high;

    const AccessTimer::Stamp start = access_timer_.hold_low(*member.common);
    access_timer_.pause(trigger_delay);
    for (std::size_t i = 0; i < member.axes.size(); ++i)
        if (idle.at(i))
            member.axes[i].start(start, access_timer_.lead(member.axes.size()));
        else if (sink.push({Sample::Kind::absent, start.after, member.axes[i].id()}))
            sink.push({Sample::Kind::report, start.after, {}});
    selected_ = true;
    turn_start_ = start.after;
    next_buttons_ = start.after + 50us;
}

bool TiAdapterSampler::report_axes(SampleSink& sink) {
    bool sent = false;
    for (PulseTimer& axis : members_[current_].axes)
        if (auto sample = axis.take_result()) {
            if (sample->kind == Sample::Kind::timed && sample->width < shortest_pulse)
                sample = {Sample::Kind::absent, sample->time, sample->input};
            sent |= sink.push(*sample);
        }
    return sent;
}

bool TiAdapterSampler::report_buttons(SampleSink& sink) {
    Clock& clock = access_timer_.clock();
    bool sent = false;
    for (Button& button : members_[current_].buttons) {
        const bool closed = read_steadily(button.contact, *button.line, clock);
        if (closed)
            buttons_idle_timer_.touch(clock.now());
        sent |= button.contact.report(closed, clock.now(), sink);
    }
    const Instant now = access_timer_.now();
    next_buttons_ = now + std::max(idle(now) ? idle_button_period : button_period, members_[current_].period);
    return sent;
}

} // namespace joybridge
