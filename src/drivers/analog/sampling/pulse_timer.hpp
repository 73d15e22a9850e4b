#pragma once

#include "model/sample.hpp"
#include "sampling/access_timer.hpp"
#include "sampling/idle_timer.hpp"

namespace joybridge {

/// Times one axis from a start to an edge, spinning only in a window round where the edge was last time.
///
///     start          opens    edge      closes                  timeout
///       |---asleep-----|==spin==^==spin===|----a poll now and then---|
///
/// An edge outside the window is known only roughly. That reading is thrown away, but it places the next window.
class PulseTimer {
public:
    /// Longer than 1 MΩ takes with 10 nF, and short enough that an unplugged stick centres promptly.
    static constexpr Duration timeout = 30ms;

    PulseTimer(SignalId id, Line& line, Level level_at_end) : id_(id), line_(&line), level_at_end_(level_at_end) {}

    void start(const AccessTimer::Stamp& start, Duration lead);
    /// Reads the line if it is time to. Returns when it next wants to.
    Instant poll(AccessTimer& access_timer, Instant now);
    /// Reads the line once before its window has opened, if that is still far off. An axis that has become much
    /// quicker is then noticed sooner.
    void glance(AccessTimer& access_timer);

    /// The finished reading, once.
    std::optional<Sample> take_result() { return std::exchange(result_, std::nullopt); }

    [[nodiscard]] SignalId id() const { return id_; }
    [[nodiscard]] Line& line() const { return *line_; }
    [[nodiscard]] bool running() const { return running_; }
    /// Running, and not yet past its window.
    [[nodiscard]] bool on_time() const { return running_ && last_poll_.after < closes_; }
    [[nodiscard]] bool has_result() const { return result_.has_value(); }
    /// The last reading was spoilt, or so unlike the one before that the decoder will wait for another.
    [[nodiscard]] bool wants_repeat() const { return wants_repeat_; }
    [[nodiscard]] bool is_steady() const { return last_width_ && !wants_repeat_; }
    /// Whether no reading has shown a hand on the stick for a long time.
    [[nodiscard]] bool idle(Instant now) const { return idle_timer_.idle(now); }
    /// The latest that the next edge is expected.
    [[nodiscard]] Duration expected() const { return latest_; }

private:
    [[nodiscard]] Instant next_poll(const AccessTimer& access_timer) const;
    void read_line(AccessTimer& access_timer);
    void watch_for_a_hand(Duration width, Duration step, Instant now);
    void finish(const AccessTimer::Stamp& poll);

    SignalId id_;
    Line* line_;
    Level level_at_end_;

    Duration earliest_{};
    Duration latest_{};
    Duration spread_{}; ///< The recent peak of the change between readings, if that was more than a poll.
    Duration usual_change_{};
    Duration average_width_{};
    std::optional<Duration> last_width_;
    bool wants_repeat_ = false;
    bool left_out_ = false; ///< The last reading was blurred, and was left out.
    Duration resting_width_{};
    Instant resting_width_at_;
    IdleTimer idle_timer_;

    bool running_ = false;
    AccessTimer::Stamp start_;
    AccessTimer::Stamp last_poll_;
    Instant opens_;
    Instant closes_;
    std::optional<Sample> result_;
};

} // namespace joybridge
