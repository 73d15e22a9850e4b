#pragma once

#include "drivers/pad/pad_driver.hpp"
#include "gpio/line.hpp"
#include "model/config.hpp"

#include <bitset>
#include <functional>

namespace joybridge {

using LineOf = std::function<Line&(const Wire&)>;

/// A PadProtocol worked out for one port: which lines are read at which step, and what their levels mean.
/// One reading of one line at one step is called a tap.
class PadLayout {
public:
    using Taps = std::bitset<32>;

    struct Tap {
        std::size_t step;
        Line* line;
        Level active;
    };
    struct ControlTap {
        const Signal* signal;
        std::size_t tap;
    };
    /// Something that may be in the socket, as in PadProtocol::Variant.
    struct Variant {
        int buttons = 0;
        std::size_t steps = 0;
        bool marks_prove_the_read = false;
        bool out_of_step = false;
        Taps controls;
        Taps marks;
        Taps active_marks;
    };
    /// What is in the socket, and which of its controls are closed.
    struct Reading {
        const Variant* variant;
        Taps closed;

        bool operator==(const Reading&) const = default;
        [[nodiscard]] bool shows_a_pad() const { return variant->buttons > 0 || closed.any(); }
    };

    PadLayout(const Port& port, const LineOf& line_of);

    [[nodiscard]] const Tap& tap(std::size_t index) const { return taps_[index]; }
    [[nodiscard]] const std::vector<ControlTap>& controls() const { return controls_; }
    [[nodiscard]] Taps taps_at(std::size_t step) const { return step < taps_at_.size() ? taps_at_[step] : Taps(); }
    [[nodiscard]] Taps taps_before(std::size_t step) const;
    /// The reading on a socket whose levels fit no variant.
    [[nodiscard]] Reading nothing() const { return {&variants_.back(), {}}; }

    /// Finds the variant that fits a probe, which is a read of every step.
    [[nodiscard]] Reading identify(Taps active, std::size_t steps) const;
    /// Brings a reading up to date with a read that may have left steps out.
    [[nodiscard]] Reading update(const Reading& last, Taps active, std::size_t steps) const;

private:
    std::size_t add_tap(std::size_t step, Line& line, Polarity polarity);
    [[nodiscard]] bool fits(const Variant& variant, Taps active, Taps taken) const;

    std::vector<Tap> taps_;
    std::vector<Taps> taps_at_; ///< By step.
    std::vector<ControlTap> controls_;
    std::vector<Variant> variants_;
    Taps directions_;
};

} // namespace joybridge
