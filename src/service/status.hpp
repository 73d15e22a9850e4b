#pragma once

#include "base/json.hpp"
#include "output/pipeline.hpp"

namespace joybridge {

/// A copy of a port's state, to be turned into text while the input thread goes on.
struct PortSnapshot {
    Decoder decoder;
    std::shared_ptr<const Device> device;
    std::shared_ptr<const Device> keys;
};

std::vector<PortSnapshot> take_snapshot(const Pipeline& pipeline);

/// The "ports" of `status --json`. docs/formats.md lists the fields, which every release must keep.
Json ports_status(const std::vector<PortSnapshot>& ports, bool attached, Instant now);
/// Why a stick that sends packets does not play, from its `link` in the status. Nothing if it plays, or is silent.
std::optional<Error> packet_fault(const Json& link);
Json link_status(const Link& link);

} // namespace joybridge
