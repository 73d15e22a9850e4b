#pragma once

#include "service/runtime/snapshot.hpp"

namespace joybridge {

/// Tells the log and systemd what has changed, and nothing twice.
class StatusLogger {
public:
    void update(const std::vector<PortSnapshot>& ports, bool attached);

private:
    void name_faults(const Decoder& decoder, const PortStatus& status);
    void name_expanders(const PortStatus& status);

    std::string status_line_;
    std::map<std::string, bool> connected_;
    std::set<std::pair<std::string, PacketStatus::State>> named_links_;
    std::set<AnyLine> named_;
    std::map<int, ExpanderFault> expanders_; ///< By address.
};

} // namespace joybridge
