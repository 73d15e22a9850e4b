#pragma once

#include "base/units.hpp"

#include <string_view>
#include <vector>

namespace joybridge {

/// How a pad is read by stepping its inputs through a sequence. Signals and lines go by their names in the stick's
/// table.
struct PadProtocol {
    struct Step {
        /// For each output, L where it is pulled low and H where it is let go.
        std::string_view levels;
        /// The least time for which these levels last. The lines are read as that time ends.
        Duration length{};
    };
    /// A control that is closed if its line is low at a step.
    struct ControlLine {
        const char* signal;
        std::size_t step;
        const char* line;
    };
    /// A level that a pad shows whatever is pressed.
    struct Mark {
        std::size_t step;
        const char* line;
        bool low;
    };
    /// Something that may be in the socket.
    struct Variant {
        int buttons;       ///< 0 if it cannot be told from an empty socket.
        std::size_t steps; ///< How many steps each read takes.
        std::vector<Mark> marks;
        /// Its marks follow its controls, and show whether a clock pulse was lost or added on the way. A change
        /// then needs no second read to confirm it.
        bool marks_prove_the_read = false;
        /// It is a pad that shows two banks of controls in turn, and is resting on the wrong bank. Nothing that it
        /// shows is believed. One read of `steps` steps brings it to the right bank.
        bool out_of_step = false;
    };

    std::vector<std::string_view> outputs;
    /// The outputs rest at the levels of step 0 between reads.
    std::vector<Step> steps;
    /// Steps that take the place of `steps` on a cable with crosstalk. It is empty if `steps` can stand crosstalk.
    std::vector<Step> guarded_steps;
    std::vector<ControlLine> controls;
    /// The pad is taken to be the first of these whose marks are all there.
    std::vector<Variant> variants;

    Duration period;
    Duration recovery;            ///< From the end of one sequence until the pad is ready for another.
    int looks = 1;                ///< How often step 0 alone is read between two sequences.
    Duration patience = 100ms;    ///< After which the pad may have lost its place in a sequence.
    Duration probe_period = 70ms; ///< How often every step is taken, to identify what is in the socket.
};

} // namespace joybridge
