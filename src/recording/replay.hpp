#pragma once

#include "output/device_layout.hpp"

#include <functional>
#include <iosfwd>

namespace joybridge {

struct ReplayResult {
    std::size_t reports = 0;
    /// The first line at which the decoder did not give the events that the service sent.
    std::optional<int> first_difference;
    bool cut_short = false;
};

/// Called with the time since the recording began, and one report.
using ReportHandler = std::function<void(Duration, const std::string& port, std::span<const Event>)>;

/// Runs a recording through the decoder. Throws UsageError.
ReplayResult replay(std::istream& recording, const std::string& file_name, const ReportHandler& handle);

} // namespace joybridge
