#pragma once

#include "base/units.hpp"

#include <algorithm>

namespace joybridge {

/// Keeps a sampler within a share of one core, whatever its lines do.
class CpuBudget {
public:
    /// The sampler may run `credit` ahead of its share, so that a short burst of work need not wait.
    CpuBudget(double share, Duration credit) : share_(share), credit_(credit) {}

    void spend(Duration work, Instant now) {
        paid_until_ = std::max(paid_until_, now) + std::chrono::round<Duration>(work / share_);
    }

    /// The earliest time at which more work may begin.
    [[nodiscard]] Instant next_start() const { return paid_until_ - credit_; }

private:
    double share_;
    Duration credit_;
    Instant paid_until_; ///< Until then, the share goes on work that has been done.
};

/// For the pots of one port. Normal play takes a third of this, or all of it on a slow board. The limit is for
/// an edge that comes at random times, which would otherwise keep the thread spinning.
inline CpuBudget cpu_budget_for_pots() { return {0.16, 500ms}; }

} // namespace joybridge
