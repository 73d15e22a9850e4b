#include "drivers/analog/sampling/pulse_timer.hpp"

namespace joybridge {
namespace {

constexpr Duration spin_past_expected = 1ms;
constexpr Duration widest_margin = 1500us;
constexpr Duration rough_step = 250us;
constexpr Duration brief_interrupt = 4us;
constexpr Duration worth_a_glance = 100us;
// A shorter wait is not worth the wake-ups of looking in between.
constexpr Duration long_wait = 1500us;
constexpr Duration long_wait_on_a_slow_board = 2ms;

} // namespace

void PulseTimer::start(const AccessTimer::Stamp& start, Duration lead) {
    const Duration margin = std::min(2 * spread_, widest_margin);
    running_ = true;
    start_ = last_poll_ = start;
    opens_ = start.after + earliest_ - margin - lead;
    closes_ = start.after + latest_ + margin + spin_past_expected;
}

Instant PulseTimer::next_poll(const AccessTimer& access_timer) const {
    const Instant last = last_poll_.after;
    const bool looks_between = earliest_ > (access_timer.reads_slowly() ? long_wait_on_a_slow_board : long_wait);
    if (last < opens_)
        return looks_between ? std::min(opens_, last + 4 * rough_step) : opens_;
    return last < closes_ ? last : last + std::max(rough_step, (last - start_.after) / 16);
}

Instant PulseTimer::poll(AccessTimer& access_timer, Instant now) {
    if (!running_)
        return never;
    if (now < next_poll(access_timer))
        return next_poll(access_timer);

    read_line(access_timer);
    return running_ ? next_poll(access_timer) : never;
}

void PulseTimer::glance(AccessTimer& access_timer) {
    if (running_ && opens_ - access_timer.latest() > worth_a_glance)
        read_line(access_timer);
}

void PulseTimer::read_line(AccessTimer& access_timer) {
    Level level = Level::unknown;
    const AccessTimer::Stamp poll = access_timer.read(*line_, level);
    if (level == level_at_end_) {
        finish(poll);
    } else if (poll.before - start_.after > timeout) {
        running_ = wants_repeat_ = false;
        earliest_ = latest_ = spread_ = 0ns;
        last_width_.reset();
        result_ = {Sample::Kind::absent, poll.after, id_};
    }
    last_poll_ = poll;
}

/// The resting width follows the readings slowly, so that drift and hum are not taken for a hand on the stick.
void PulseTimer::watch_for_a_hand(Duration width, Duration step, Instant now) {
    if (std::chrono::abs(width - resting_width_) > width / 50 + 2 * step + 3 * usual_change_) {
        resting_width_ = width;
        resting_width_at_ = now;
        idle_timer_.touch(now);
    } else if (now - resting_width_at_ > 1s) {
        resting_width_ += (width - resting_width_) / 8;
        resting_width_at_ = now;
    }
}

void PulseTimer::finish(const AccessTimer::Stamp& poll) {
    running_ = false;
    earliest_ = std::max(last_poll_.before - start_.after, 0ns);
    latest_ = poll.after - start_.after;
    const Duration width = (earliest_ + latest_) / 2;
    const Duration gap = poll.after - last_poll_.before;
    const Duration usual_gap = poll.budget - last_poll_.budget + last_poll_.usual;
    const Duration allowed_gap = 2 * usual_gap + 1us + width / 1000;

    // Outside the window the time between polls may all have gone on other axes, and so be within the budget.
    const bool was_spinning = last_poll_.after >= opens_ && last_poll_.after < closes_;

    if (start_.interrupted() || !was_spinning || gap > allowed_gap) {
        result_ = {Sample::Kind::disturbed, poll.after, id_};
        wants_repeat_ = true;
        // The edge came while the thread was away, so the stick may be on the move.
        if (last_width_)
            spread_ = std::max({spread_, *last_width_ - latest_, earliest_ - *last_width_});
        // No edge takes longer than the timeout, however long the service may have been paused.
        latest_ = std::min(latest_ + start_.after - start_.before, timeout);
        earliest_ = std::min(earliest_, latest_);
        earliest_ = std::max(earliest_, latest_ - 2 * widest_margin);
        return;
    }

    // An interrupt too brief to spoil the reading still blurs it, at the start or on either side of the edge.
    const Duration step =
        std::max(poll.after - last_poll_.after, AccessTimer::finest_step) + last_poll_.overrun() + start_.overrun();
    const Duration change = std::chrono::abs(width - last_width_.value_or(width));
    // On a slow board a USB interrupt is that brief. Such a reading would only add noise to those of a still stick.
    // Two are never left out in a row, in case this board is always so uneven.
    const bool is_blurred = std::max(gap - usual_gap, start_.overrun()) > brief_interrupt;
    left_out_ = !left_out_ && is_blurred && is_steady() && change < step;
    if (left_out_) {
        result_ = {Sample::Kind::disturbed, poll.after, id_};
        earliest_ = latest_ = average_width_;
        return;
    }
    const Duration jump = 4 * usual_change_ + 2 * step + width / 32;
    wants_repeat_ = !last_width_ || change > jump;
    usual_change_ += (std::min(change, jump) - usual_change_) / 16;
    // Readings of a still stick scatter by a poll. Their average places the next window far more tightly.
    const Duration offset = width - average_width_;
    const bool is_still = last_width_ && std::chrono::abs(offset) <= step;
    average_width_ += is_still ? offset / 8 : offset;
    spread_ = std::max(is_still ? 0ns : change, spread_ - spread_ / 8);
    watch_for_a_hand(width, step, poll.after);
    last_width_ = width;
    earliest_ = latest_ = average_width_;
    result_ = {Sample::Kind::timed, poll.after, id_, width, step};
}

} // namespace joybridge
