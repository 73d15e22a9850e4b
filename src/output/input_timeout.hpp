#pragma once

#include "model/controller_type.hpp"
#include "model/sample.hpp"

#include <algorithm>
#include <bitset>

namespace joybridge {

/// Notices an input that has gone silent while it may be holding a control down, whatever its driver. Those
/// are a closed switch, a timed axis and a stick that sends packets. Each of them sends a sample far more often
/// than `patience` for as long as it can be read.
class InputTimeout {
public:
    static constexpr Duration patience = 600ms;

    InputTimeout() { heard_until_.fill(never); }

    void hear(const Sample& sample, const Signal& signal) {
        using Kind = Sample::Kind;
        if (sample.kind == Kind::disturbed || sample.kind == Kind::pad)
            return;
        // The lines of a mouse or a spinner may rest closed, and hold nothing down.
        const bool holds = (sample.kind == Kind::closed && signal.role != Role::phase) ||
                           sample.kind == Kind::timed || sample.kind == Kind::packet;
        Instant& until = heard_until_.at(sample.input.signal);
        until = holds ? sample.time + patience : never;
        due_ = std::min(due_, until);
        timed_out_[sample.input.signal] = sample.kind == Kind::timed_out;
    }

    /// No input times out before this.
    [[nodiscard]] Instant due() const { return due_; }

    /// A signal that has been silent for too long, if there is one.
    std::optional<std::size_t> overdue(Instant now) {
        if (now < due_)
            return std::nullopt;
        const auto* first = std::ranges::min_element(heard_until_);
        due_ = *first;
        return now < due_ ? std::nullopt : std::optional(static_cast<std::size_t>(first - heard_until_.data()));
    }

    /// By signal: those that were released, and have not been heard of since.
    [[nodiscard]] std::bitset<max_signals> timed_out() const { return timed_out_; }

private:
    std::array<Instant, max_signals> heard_until_;
    Instant due_ = never;
    std::bitset<max_signals> timed_out_;
};

} // namespace joybridge
