#pragma once

#include "wiring/circuit.hpp"

#include <variant>

namespace joybridge {

/// A circuit laid out on a breadboard, between screw terminals and the Pi's header.
///
/// In each column, the holes a to e are joined, and so are f to j. Each wire of the plug has some columns to
/// itself, in the order of the plug's pins, so that no wire crosses another on its way to the breadboard.
struct SolderlessBuild {
    /// From the top of the breadboard to its bottom. A rail joins all the holes of its row.
    enum class Row { upper_plus, upper_minus, a, b, c, d, e, f, g, h, i, j, lower_minus, lower_plus };

    struct Hole {
        Row row;
        int column;
    };
    struct Terminal {
        std::string mark;
        std::string signal;
    };
    using Place = std::variant<Hole, Terminal, HeaderPin>;

    /// One thing to put in: a part, or else a wire.
    struct Step {
        std::optional<Part> part;
        Place from;
        Place to;
        Rail rail = Rail::none; ///< For a wire: the supply that it carries, if any.
        std::size_t signal = 0; ///< For any other wire: the number of the connection that it belongs to.
    };

    std::vector<Terminal> terminals; ///< Those that stay open too.
    std::vector<Step> steps;
    int columns = 0; ///< Of the smallest common breadboard that has room for it.
};

/// Throws UsageError if the circuit cannot be built in this way.
SolderlessBuild lay_out(const Circuit& circuit);
/// A sentence that tells the owner what to do.
std::string instruction_for(const SolderlessBuild::Step& step);

} // namespace joybridge
