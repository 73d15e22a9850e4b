#pragma once

#include "drivers/pad/pad_layout.hpp"
#include "gpio/clock.hpp"

namespace joybridge {

/// Takes a pad's select lines through the steps of one read, and reads the taps on the way.
class PadWaveform {
public:
    using Taps = PadLayout::Taps;

    /// `protocol` gives the steps. It is a neighbour's protocol if that shares the lines and needs more steps.
    PadWaveform(Clock& clock, const Port& port, const PadProtocol& protocol, const PadLayout& layout,
                const LineOf& line_of);

    /// A tap in `recheck` that differs from `expected` is read again after the glitch time.
    void begin(std::size_t steps, bool guarded, Taps expected, Taps recheck);
    /// Goes on with the read. If it comes to a step that is long enough to sleep through, it returns the time at
    /// which to call again. It returns nothing when the read is over.
    std::optional<Instant> advance();

    [[nodiscard]] bool under_way() const { return step_ < steps_.size(); }
    /// How long this read has waited for lines that rise more slowly than they would with our resistors.
    [[nodiscard]] Duration time_lost() const { return time_lost_; }
    [[nodiscard]] Taps active() const { return active_; }
    /// This is fewer than were asked for if a line would not rise.
    [[nodiscard]] std::size_t steps_taken() const { return steps_.size(); }

private:
    struct Output {
        Line* line;
        Duration rise{}; ///< For how long it was seen to stay low, when it was last let go.
    };

    bool begin_step(const PadProtocol::Step& step);
    Instant pull_low(Output& output, Instant when);
    std::optional<Instant> let_rise(Output& output, Instant when);
    void rest();
    void read_step();
    void read_taps(Taps wanted);

    Clock& clock_;
    const PadProtocol& protocol_;
    const PadLayout& layout_;
    std::vector<Output> outputs_;
    Duration settle_;
    Duration rise_lag_;
    Duration glitch_;
    Duration quickest_pull_ = Duration::max(); ///< Of the calls that pulled a line low.
    Duration quickest_read_ = Duration::max(); ///< Of the calls that looked for a rise.

    std::string_view levels_; ///< Empty until the lines have first been put to rest.
    std::size_t step_ = 0;
    std::span<const PadProtocol::Step> steps_;
    Instant taps_due_;
    Instant step_ends_;
    Duration time_lost_{};
    Taps expected_;
    Taps recheck_;
    Taps active_;
};

} // namespace joybridge
