#pragma once

#include "output/pipeline.hpp"

namespace joybridge {

inline constexpr std::string_view recording_magic = "joybridge-recording";
inline constexpr int recording_version = 1;
/// In the order of Sample::Kind. A pad's is followed by its number of buttons.
inline constexpr std::array<std::string_view, 13> kind_names{
    "open", "closed", "chattering", "timed",   "disturbed", "absent", "shorted",
    "pad",  "packet", "too-slow",   "garbled", "report",    "tick"};
inline constexpr std::string_view no_pad_name = "no-pad";

/// Writes the text of a recording. docs/formats.md describes it.
class Recorder final : public PipelineWitness {
public:
    explicit Recorder(Plan plan);

    void sample(const Sample& sample) override;
    void events(Instant time, std::size_t port, std::span<const Event> events) override {
        list(time, "events", port, events);
    }
    void shown(Instant time, std::size_t port, std::span<const Event> events) override {
        list(time, "shown", port, events);
    }
    void restart(Instant time, std::size_t port, const Calibration& calibration) override;
    void recentre(Instant time, std::size_t port) override;

    /// The text written since the last call.
    std::string take() { return std::exchange(text_, {}); }

private:
    void list(Instant time, std::string_view what, std::size_t port, std::span<const Event> events);

    Plan plan_;
    std::string text_;
};

} // namespace joybridge
