#pragma once

#include "base/units.hpp"

#include <string_view>
#include <vector>

namespace joybridge {

/// How a pad is read by stepping its inputs through a sequence. Signals and lines go by their names in the stick's
/// table.
struct PadProtocol {
    /// A control that is closed if its line is low at a step.
    struct Control {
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
        std::size_t steps; ///< How many it takes to read all its controls.
        std::vector<Mark> marks;
    };

    std::vector<std::string_view> outputs;
    /// For each output, L where it is pulled low and H where it is let go. All are let go at step 0, and
    /// afterwards.
    std::vector<std::string_view> steps;
    std::vector<Control> controls;
    /// The first whose marks are all there is the one.
    std::vector<Variant> variants;

    Duration period;
    Duration recovery;         ///< From the end of one sequence until the pad is ready for another.
    Duration patience = 100ms; ///< After which the pad may have lost its place in a sequence.
};

} // namespace joybridge
