#pragma once

#include "base/units.hpp"

#include <string>
#include <vector>

namespace joybridge {

/// One view of the socket that the owner solders.
struct ConnectorDrawing {
    static constexpr int pitch = 38; ///< From one pin to the next, in the diagram's units.
    static constexpr int height = 86;

    struct Row {
        int x; ///< Of its first pin, from the top left of the outline.
        int y;
        std::vector<int> pins; ///< From left to right.
    };

    std::string caption;
    std::vector<Row> rows;
    int width;
    std::string outline; ///< As SVG path data, starting from the top left.
    /// The same picture for a terminal. Each `@@@@` stands for the next pin of `rows`.
    std::vector<std::string> sketch;
};

/// A kind of plug, described by the socket that it goes into.
struct Connector {
    const char* name;   ///< As the config's `connector` key takes it.
    const char* socket; ///< As a shop would list it.
    int pins;
    /// Whether sources agree on the numbers of its pins. If not, no number is shown or accepted.
    bool numbered;
    std::vector<ConnectorDrawing> faces;
};

namespace connectors {

/// For loose wires, as in an arcade panel.
const Connector* none();
const Connector* de9_male();
const Connector* de9_female();
const Connector* da15_female();
const Connector* dip16();
/// From the pointed end, places 1 to 4 are the long row and 5 to 7 the short one.
const Connector* nes();
/// Places 1 to 7 run from the flat end.
const Connector* snes();
const Connector* saturn();
const Connector* mini_din8();

} // namespace connectors
} // namespace joybridge
