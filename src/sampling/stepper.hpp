#pragma once

#include "sampling/contact.hpp"

#include <bitset>
#include <functional>

namespace joybridge {

/// Reads a pad by taking its select lines through the steps of its PadProtocol.
///
///     1. look    Step 0 alone, which moves no line. Up to three times a period, if any control shows there.
///     2. read    As many steps as the pad's controls take, once a period.
///     3. probe   Every step, to see by its marks what is in the socket. Now and then, and after any doubt.
///
/// A change of pad must show in two probes running, and a change of control in two reads. Where the pad cannot be
/// asked again at once, the line is read again after the glitch time instead. With no pad and no press for a
/// minute, it only looks, slowly, and probes.
class Stepper {
public:
    Stepper(Clock& clock, std::size_t port_index, const Port& port,
            const std::function<Line&(const Wire&)>& line_of);

    /// Returns whether it sent a sample.
    bool step(SampleSink& sink);
    [[nodiscard]] Instant due() const { return due_; }

private:
    using Taps = std::bitset<32>; ///< One bit for each line that is read at each step.

    struct Tap {
        std::size_t step;
        Line* line;
        Level active;
    };
    struct Control {
        Contact contact;
        std::size_t tap;
    };
    struct Variant {
        int buttons = 0;
        std::size_t steps = 0;
        std::size_t steps_with_a_mark = 0; ///< For the read that confirms a change.
        Taps controls;
        Taps marks;
        Taps active_marks;
    };
    struct Verdict {
        std::size_t variant = 0;
        Taps closed;

        bool operator==(const Verdict&) const = default;
    };

    [[nodiscard]] bool can_ask_again(std::size_t steps) const;
    [[nodiscard]] Taps taps_before(std::size_t step) const;
    bool move_to(std::size_t step);
    void read_taps(Taps wanted, Taps& active);
    /// Returns the taps that were active, and how far it came if a line would not rise.
    std::pair<Taps, std::size_t> walk(std::size_t steps);
    [[nodiscard]] Verdict judge(Taps active, std::size_t steps, bool probing) const;
    bool report(const Verdict& verdict, Taps taken, SampleSink& sink);
    void doubt(std::optional<Verdict> suspected);
    void plan_next(Instant start, bool tried_steps);

    Clock& clock_;
    const PadProtocol& protocol_;
    InputId id_;
    Duration settle_;
    Duration glitch_;
    std::vector<Taps> taps_at_; ///< By step.
    std::vector<Line*> outputs_;
    std::vector<Tap> taps_;
    std::vector<Control> controls_;
    std::vector<Variant> variants_; ///< The last has no marks and no controls.
    Taps ways_;

    Verdict shown_;
    bool announced_ = false;
    std::optional<Verdict> suspected_;
    int doubts_ = 0; ///< In a row.
    Instant awake_until_;
    Instant next_read_;
    Instant next_probe_;
    Instant due_;
};

} // namespace joybridge
