#pragma once

#include "decode/calibration.hpp"
#include "output/layout.hpp"
#include "sampling/sample.hpp"

#include <span>

namespace joybridge {

inline constexpr std::string_view recording_magic = "joybridge-recording";
inline constexpr int recording_version = 1;
/// In the order of Sample::Kind.
inline constexpr std::array<std::string_view, 12> kind_names{"open",      "closed", "chattering", "timed",
                                                             "disturbed", "absent", "shorted",    "no-pad",
                                                             "pad3",      "pad6",   "report",     "tick"};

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

} // namespace joybridge
