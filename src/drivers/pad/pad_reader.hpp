#pragma once

#include "drivers/pad/crosstalk_check.hpp"
#include "drivers/pad/pad_waveform.hpp"
#include "sampling/idle_timer.hpp"
#include "sampling/switch_input.hpp"

namespace joybridge {

/// Decides when a pad is read, and which reads to believe. A read has one of three depths:
///
///     look    Step 0 alone. It moves no line, and shows the controls that a plain stick has too.
///     read    The steps that the pad in the socket needs to show all its controls.
///     probe   Every step, to identify what is in the socket. Every 70 ms or so, a probe replaces the other two.
///
/// Only the select lines are ever driven. Between steps they rest at the levels of the protocol's step 0.
///
/// The states:
///
///     idle        Nothing has been touched for 45 s, or since the start. There is a read every 20 ms. Even an
///                 empty socket is read, because a plain stick or a copy of a pad can look like one.
///     playing     There is a read in each period of the protocol, with looks in between. For a plain stick, a
///                 look takes the place of the read.
///     confirming  A read showed news that has to be seen twice, so the read is repeated as soon as the pad allows.
///                 The decoder keeps the controls as they were.
///
/// The transitions:
///
///     idle, playing -> confirming   Another pad, or no pad, seems to be in the socket. Or a control has changed,
///                                   and confirms_by_repeating(). Or a read took too long to be trusted. Or
///                                   CrosstalkCheck wants to compare the read with a slower one.
///     confirming -> confirming      The repeat shows something else again. After three, it slows to the period.
///     any -> playing                A read is believed, and the last touch was less than 45 s ago.
///     any -> idle                   A read is believed, and the last touch was longer ago than that.
///
/// A touch is a control that is down, or a pad that has just been recognised. If no two reads agree for 400 ms, the
/// socket is believed to be empty, so that a plug that is half out cannot hold a button down.
///
/// When a pad is unplugged in idle or playing, the next probe at the latest leads to confirming. When a second read
/// agrees, every control is released. That takes at most about 100 ms, and the time of the last touch then decides
/// between playing and idle. The controls that a look shows may be released sooner. If the pad is unplugged while
/// confirming, the repeats go on until two agree that it has gone, or until the 400 ms are over. A plain stick
/// looks like an empty socket, so unplugging it changes no state: the next look finds its switches open.
class PadReader : public NonCopyable {
public:
    /// `waveform` is the port's own protocol, or a longer one of a pad that shares its select lines.
    PadReader(Clock& clock, std::size_t port_index, const Port& port, const PadProtocol& waveform,
              const LineOf& line_of);

    /// Call this when due() has come. Returns whether it sent a sample.
    bool step(SampleSink& sink);
    [[nodiscard]] Instant due() const { return due_; }
    /// Whether its next step cannot wait, because it is in the middle of a read or of confirming one.
    [[nodiscard]] bool urgent() const;

private:
    enum class State { idle, playing, confirming };
    enum class Depth { look, read, probe };
    using Reading = PadLayout::Reading;

    [[nodiscard]] Depth choose_depth(Instant now) const;
    void begin_read();
    bool end_read(SampleSink& sink);
    [[nodiscard]] bool confirms_by_repeating() const;
    bool report(const Reading& reading, SampleSink& sink);
    bool confirm(std::optional<Reading> suspected, Duration rest, SampleSink& sink);
    void schedule_next_read();

    Clock& clock_;
    const PadProtocol& protocol_;
    Duration period_;
    Duration recovery_;
    bool shares_selects_;
    SignalId id_;
    PadLayout layout_;
    PadWaveform waveform_;
    std::vector<SwitchInput> contacts_; ///< One for each of the layout's controls.

    State state_ = State::idle;
    IdleTimer idle_timer_;
    CrosstalkCheck crosstalk_;
    Reading shown_;                    ///< What the decoder believes.
    std::optional<int> shown_buttons_; ///< What it was last told of the pad. Nothing before the first read.
    std::optional<Reading> suspected_; ///< While confirming: the news. Nothing if the read was of no use.
    Instant confirming_since_;         ///< While confirming.
    int repeats_ = 0;                  ///< While confirming: how many there have been.

    Depth depth_ = Depth::probe; ///< This and `started_` are of the latest read.
    Instant started_;
    Instant next_read_;
    Instant next_probe_;
    Instant due_;
};

} // namespace joybridge
