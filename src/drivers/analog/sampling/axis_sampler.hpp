#pragma once

#include "drivers/analog/sampling/pulse_timer.hpp"
#include "sampling/cpu_budget.hpp"
#include "sampling/sampler.hpp"

namespace joybridge {

/// A group whose axes all start at once, each millisecond, and again at once when a reading is in doubt. A stick
/// that lies still goes a little slower, or much slower on a slow board, and a stick that nobody touches at a
/// tenth. An axis that is overdue runs on by itself, so that it does not hold up the others.
class AxisSampler : public BusyPollSampler {
public:
    Instant step(Instant now, SampleSink& sink) final;
    /// Takes the period_ms of a port that has an axis here. The shortest of them counts.
    void allow_period(Duration period) { owners_period_ = std::min(owners_period_, period); }

protected:
    struct Axis {
        PulseTimer timer;
        Duration least_rest; ///< Between an edge and the next start.
        Instant ready_at;
        /// Why it takes no part, if it does not.
        std::optional<Sample::Kind> fault;
        Instant next_probe;
        Duration latest{};
        Duration reported{};
        int timeouts = 0;
        bool starting = false;
    };

    explicit AxisSampler(AccessTimer& access_timer) : access_timer_(access_timer) {}
    void add_axis(const PulseTimer& timer, Duration least_rest) { axes_.push_back({timer, least_rest}); }

    /// Starts the timers of the axes marked `starting`.
    virtual void start_axes() = 0;
    /// Whether one axis can be read again without the others.
    [[nodiscard]] virtual bool starts_singly() const = 0;
    /// Makes ready for the next start, after an edge.
    virtual void rest(Axis& axis) = 0;
    /// Whether an axis that had a fault is worth another try.
    virtual bool has_returned(Axis& axis) = 0;

    [[nodiscard]] AccessTimer& access_timer() const { return access_timer_; }
    std::vector<Axis>& axes() { return axes_; }

private:
    Instant take_turn(Instant now, SampleSink& sink);
    void begin_round(Instant now, SampleSink& sink);
    void end_round(SampleSink& sink);
    void make_ready(Axis& axis);
    [[nodiscard]] bool is_still() const;
    [[nodiscard]] Duration usual_period(Instant now) const;

    AccessTimer& access_timer_;
    std::vector<Axis> axes_;
    Duration owners_period_ = Duration::max();
    CpuBudget budget_ = cpu_budget_for_pots();
    Duration work_{}; ///< In this round.
    bool in_round_ = false;
    Instant next_round_;
    int repeats_ = 0;
    Instant began_;
    Duration round_length_{};
    Instant reported_at_;
    int quiet_rounds_ = 0; ///< Since a reading last differed from those before it.
    bool glance_is_due_ = false;
};

/// Pots that charge a capacitor on the GPIO itself. Between rounds the line is held low to empty it.
class RcSampler final : public AxisSampler {
public:
    explicit RcSampler(AccessTimer& access_timer) : AxisSampler(access_timer) {}
    void add(SignalId id, Line& line, double capacitor_nf);

private:
    void start_axes() override;
    /// A cold release takes longer to return, which would shorten the reading of an axis that is usually second.
    [[nodiscard]] bool starts_singly() const override { return !access_timer().releases_slowly(); }
    void rest(Axis& axis) override { access_timer().hold_low(axis.timer.line()); }
    bool has_returned(Axis& axis) override { return axis.timer.line().read() == Level::high; }

    bool is_behind_pcie_ = false;
};

/// Pots behind a 558-style one-shot, whose outputs go high when the trigger falls.
class OneShotSampler final : public AxisSampler {
public:
    OneShotSampler(AccessTimer& access_timer, Line& trigger) : AxisSampler(access_timer), trigger_(trigger) {}
    void add(SignalId id, Line& line);
    [[nodiscard]] bool is_fired_by(const Line& trigger) const { return &trigger == &trigger_; }

private:
    void start_axes() override;
    [[nodiscard]] bool starts_singly() const override { return false; }
    void rest(Axis& /*axis*/) override {}
    bool has_returned(Axis& axis) override { return axis.timer.line().read() == Level::low; }

    Line& trigger_;
};

} // namespace joybridge
