#pragma once

#include "base/error.hpp"

#include <optional>

namespace joybridge {

/// The kernel's governor chooses the processor's clock rate. A Pi reads its pins more slowly at a lower rate.
struct CpuGovernor {
    std::string name;
    long long present_mhz = 0;
    long long highest_mhz = 0;

    /// Returns nothing on a machine whose clock rate is fixed.
    static std::optional<CpuGovernor> read();
    /// Whether it can run the processor at less than its highest rate.
    [[nodiscard]] bool may_slow_the_board() const { return name != "performance"; }
};

/// One or two sentences on whether the governor may be why packets are lost, and on how to change it.
std::string governor_advice();

} // namespace joybridge
