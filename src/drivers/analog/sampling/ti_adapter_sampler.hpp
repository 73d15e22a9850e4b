#pragma once

#include "drivers/analog/sampling/axis_sampler.hpp"
#include "sampling/cpu_budget.hpp"
#include "sampling/switch_input.hpp"

#include <deque>

namespace joybridge {

/// Sticks behind the TI's 74LS221 adapter, which share their output lines and so take turns.
///
/// A turn is one stretch with the stick's common low. Its falling edge fires the stick's one-shots, whose low
/// pulses are timed, and its buttons answer for as long as it lasts. Selecting a stick always fires it, so
/// there is no quick look at the other stick's buttons and no repeat of a spoilt reading.
class TiAdapterSampler final : public BusyPollSampler {
public:
    struct Button {
        SwitchInput contact;
        Line* line;
    };
    struct Member {
        Line* common;
        Duration period; ///< Its port's period_ms.
        std::vector<PulseTimer> axes;
        std::vector<Button> buttons;
    };

    explicit TiAdapterSampler(AccessTimer& access_timer) : access_timer_(access_timer) {}
    void add(Member member) { members_.push_back(std::move(member)); }
    [[nodiscard]] bool shares_a_line_with(const Member& other) const;

    Instant step(Instant now, SampleSink& sink) override;

private:
    void begin_turn(SampleSink& sink);
    [[nodiscard]] Duration turn_length() const;
    [[nodiscard]] bool idle(Instant now) const;
    bool report_axes(SampleSink& sink);
    bool report_buttons(SampleSink& sink);

    AccessTimer& access_timer_;
    std::vector<Member> members_;
    std::size_t current_ = 0;
    CpuBudget budget_ = cpu_budget_for_pots();
    Duration work_{}; ///< In this turn.
    bool selected_ = false;
    Instant turn_start_;
    Instant next_buttons_;
    IdleTimer buttons_idle_timer_;
};

} // namespace joybridge
