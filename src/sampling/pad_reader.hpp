#pragma once

#include "sampling/contact.hpp"

#include <bitset>

namespace joybridge {

/// Reads a Mega Drive pad by stepping its select line through the six-button sequence.
///
///     step  select  pins 1 2 3 4         pins 6 9
///     0 2 4 high    up down left right   B C
///     1 3   low     up down 0 0          A start    the zeros mark a pad
///     5     low     0 0 0 0                         six buttons only
///     6     high    Z Y X mode                      six buttons only
///     7     low     1 1 1 1                         six buttons only
///
/// A three-button pad repeats steps 0 and 1. A plain stick shows step 0 throughout.
class PadReader {
public:
    /// `lines` are those of pins 1, 2, 3, 4, 6 and 9.
    PadReader(Clock& clock, std::size_t port_index, const Port& port, const std::array<Line*, 6>& lines,
              Line& select);

    /// Returns whether it sent a sample.
    bool step(SampleSink& sink);
    [[nodiscard]] Instant due() const { return next_read_; }

private:
    using Pins = std::bitset<6>; ///< Set where the pad pulls low.
    using Steps = std::array<Pins, 8>;

    std::optional<Steps> read_steps();
    bool report(const Steps& steps, Sample::Kind pad, SampleSink& sink);

    Clock& clock_;
    std::array<Line*, 6> lines_;
    Pins inverted_; ///< Set where an inverting buffer is in the line.
    Line& select_;
    InputId id_;
    Duration settle_;
    std::vector<Contact> contacts_;
    Steps last_steps_;
    std::optional<Sample::Kind> pad_;
    Instant next_read_;
};

} // namespace joybridge
