#pragma once

#include "model/status.hpp"
#include "output/pipeline.hpp"

namespace joybridge {

/// A copy of a port's state, to be looked at while the input thread goes on.
struct PortSnapshot {
    Decoder decoder;
    std::shared_ptr<const Device> device;
    std::shared_ptr<const Device> keys;
    std::bitset<max_signals> timed_out;
};

/// Adds a snapshot of each port. It does not allocate if `ports` has room for them.
void take_snapshots(const Pipeline& pipeline, std::vector<PortSnapshot>& ports);

/// `attached` says whether the ports' lines are being read.
std::vector<PortStatus> status_of(const std::vector<PortSnapshot>& ports, bool attached, Instant now);
/// The same for a pipeline that no other thread uses.
std::vector<PortStatus> status_of(const Pipeline& pipeline, Instant now);

} // namespace joybridge
