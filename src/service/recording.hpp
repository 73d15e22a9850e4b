#pragma once

#include "decode/calibration.hpp"
#include "output/layout.hpp"
#include "sampling/sample.hpp"

#include <functional>
#include <iosfwd>
#include <span>

namespace joybridge {

/// Writes the text of a recording. docs/formats.md describes it.
class Recorder {
public:
    explicit Recorder(Plan plan);

    void sample(const Sample& sample);
    void events(Instant time, std::size_t port, std::span<const Event> events) {
        list(time, "events", port, events);
    }
    void shown(Instant time, std::size_t port, std::span<const Event> events) { list(time, "shown", port, events); }
    void restart(Instant time, std::size_t port, const Calibration& calibration);
    void recentre(Instant time, std::size_t port);

    /// The text written since the last call.
    std::string take() { return std::exchange(text_, {}); }

private:
    void list(Instant time, std::string_view what, std::size_t port, std::span<const Event> events);

    Plan plan_;
    std::string text_;
};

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

/// "ABS_X=0 BTN_SOUTH=1", for example.
std::string describe(std::span<const Event> events);

} // namespace joybridge
