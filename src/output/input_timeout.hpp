#pragma once

#include "model/controller_type.hpp"
#include "model/sample.hpp"

#include <algorithm>
#include <bitset>

namespace joybridge {

/// Finds a control whose samples have stopped, so that it can be released. A closed switch, a timed axis and a
/// stick that sends packets each send a sample at least every 80 ms, for as long as they can be read.
///
/// The service itself may have been stopped or starved. So once a silence has been noticed, the samplers get a last
/// chance, which is counted from that moment.
class InputTimeout {
public:
    static constexpr Duration limit = 500ms;
    static constexpr Duration last_chance = 100ms;

    InputTimeout() { deadlines_.fill(never); }

    void note(const Sample& sample, const Signal& signal) {
        using Kind = Sample::Kind;
        if (sample.kind == Kind::disturbed || sample.kind == Kind::pad)
            return;
        // The lines of a mouse or a spinner may rest closed, and hold nothing down.
        const bool holds = (sample.kind == Kind::closed && signal.role != Role::phase) ||
                           sample.kind == Kind::timed || sample.kind == Kind::packet;
        Instant& until = deadlines_.at(sample.input.signal);
        until = holds ? sample.time + limit : never;
        due_ = std::min(due_, until);
        on_last_chance_[sample.input.signal] = false;
        timed_out_[sample.input.signal] = sample.kind == Kind::timed_out;
    }

    /// No input times out before this.
    [[nodiscard]] Instant due() const { return due_; }

    /// A signal that has been silent for too long, if there is one.
    std::optional<std::size_t> overdue(Instant now) {
        if (now < due_)
            return std::nullopt;
        for (std::size_t signal = 0; signal < max_signals; ++signal)
            if (now >= deadlines_.at(signal) && !on_last_chance_[signal]) {
                on_last_chance_[signal] = true;
                deadlines_.at(signal) = now + last_chance;
            }
        const auto* first = std::ranges::min_element(deadlines_);
        due_ = *first;
        return now < due_ ? std::nullopt : std::optional(static_cast<std::size_t>(first - deadlines_.data()));
    }

    /// By signal: those that were released, and have sent no sample since.
    [[nodiscard]] std::bitset<max_signals> timed_out() const { return timed_out_; }

private:
    std::array<Instant, max_signals> deadlines_;
    Instant due_ = never;
    std::bitset<max_signals> on_last_chance_;
    std::bitset<max_signals> timed_out_;
};

} // namespace joybridge
