#pragma once

#include "output/pipeline.hpp"

namespace joybridge {

inline constexpr std::string_view recording_magic = "joybridge-recording";
inline constexpr int recording_version = 1;
/// In the order of Sample::Kind. A pad's is followed by its number of buttons.
inline constexpr std::array<std::string_view, 15> kind_names{
    "open",   "closed",   "chattering", "timed",   "disturbed", "absent", "shorted", "pad",
    "packet", "too-slow", "garbled",    "cut-off", "lapsed",    "report", "tick"};
inline constexpr std::string_view no_pad_name = "no-pad";
/// After the config, such a line names a port's chosen profile and the one that a game has applied on top of it.
inline constexpr std::string_view profile_mark = "profile";

/// What a decoder remembers is written as a comment, because a release with another decoder must skip it.
inline constexpr std::string_view memory_mark = "#memory";
/// Guards a row of a Serializer against being edited.
Serializer::Word checksum_of(std::span<const Serializer::Word> row);

/// Writes the text of a recording, as docs/formats.md describes it, without changing anything that a game sees.
///
/// The live decoders are left as they are. The recording starts with a copy of all that they remember, from which a
/// replay carries on. After that, the input thread only copies samples and events to a RecordingBuffer, and the
/// main thread turns those into text.
class Recorder : public NonCopyable {
public:
    explicit Recorder(Config config);

    // These three need the live pipeline to be locked. They only copy, and never allocate.
    void begin(Pipeline& live, Instant now);
    /// Takes the samples that have come. Call one of the next three before calling this again.
    void fetch(Pipeline& live);
    /// Takes the last samples, and leaves the live pipeline alone from then on.
    void end(Pipeline& live);

    /// These two note what was done to the live pipeline just after a fetch().
    void restart(std::size_t port, const Calibration& calibration, Instant now);
    void recentre(std::size_t port, Instant now);
    /// The text of all that has been fetched since the last call.
    std::string take();
    /// Whether samples were lost because they were not fetched in time. Nothing after that is written.
    [[nodiscard]] bool overflowed() const { return overflowed_; }

private:
    /// How a port stood when the recording began.
    struct Start {
        Calibration calibration;
        std::vector<Event> shown;
        std::array<std::optional<Sample>, max_signals> standing;
        std::vector<Serializer::Word> memory;
    };

    void transcribe();
    void write_start(Instant time);
    void write_restart(std::size_t port, const Calibration& calibration, Instant now);

    Config config_;
    std::string text_;
    std::vector<Start> starts_;
    std::optional<Instant> start_to_write_;

    std::array<RecordingBuffer, 2> buffers_;
    RecordingBuffer* filling_ = buffers_.data();
    RecordingBuffer* fetched_ = &buffers_[1];
    bool overflowed_ = false;
};

} // namespace joybridge
