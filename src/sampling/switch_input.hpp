#pragma once

#include "gpio/clock.hpp"
#include "gpio/line.hpp"
#include "model/config.hpp"
#include "model/sample.hpp"

namespace joybridge {

/// Passes on a switch's readings: each change, and one more reading a debounce time after the last change.
/// That reading is what ends the debouncer's lock-out, so nothing can stick and the decoder needs no timer.
///
/// A closed switch is also read again every 80 ms. A Pi can lose an edge, and InputTimeout needs to hear of it.
class SwitchInput {
public:
    SwitchInput(SignalId id, const Port& port, Polarity polarity);

    [[nodiscard]] SignalId id() const { return id_; }
    [[nodiscard]] Duration glitch() const { return glitch_; }
    [[nodiscard]] bool closed() const { return closed_.value_or(false); }
    [[nodiscard]] Instant reread_at() const { return reread_at_; }
    [[nodiscard]] bool closed_at(Level level) const { return level == closed_level_; }

    /// Returns whether it sent a sample.
    bool report(bool closed, Instant now, SampleSink& sink);
    /// Asks for one more reading soon. A Pi can lose an edge that comes close after another, so a line that seemed
    /// unchanged after an edge may have changed since.
    void look_again(Instant now) { reread_at_ = reread_at_ == never ? now + 2ms : reread_at_; }
    /// Makes the next reading count as a change.
    void forget() { closed_.reset(); }

private:
    SignalId id_;
    Duration debounce_;
    Duration glitch_;
    Level closed_level_;
    std::optional<bool> closed_; ///< The first reading counts as a change.
    Instant reread_at_;
};

/// Reads a switch that has no edge interrupt to rely on. A change counts only if it outlasts the glitch time.
bool read_steadily(const SwitchInput& contact, Line& line, Clock& clock);

/// Waits until a released line has risen. False if it has not by `deadline`.
bool wait_until_high(Line& line, Clock& clock, Instant deadline);

/// Sends the sample that names a chattering switch, and opens the switch.
bool report_chatter(SwitchInput& contact, Instant now, SampleSink& sink);

} // namespace joybridge
