#pragma once

#include "catalog/stick.hpp"

namespace joybridge {

/// One view of a connector: its two rows of pins, from left to right.
struct Face {
    std::string caption;
    std::array<std::vector<PlugPin>, 2> rows;
};

int pin_count(Connector connector);
/// Its front and its solder side or, if it has no numbers, one view that holds for both.
std::vector<Face> faces_of(const Stick& stick);
/// As a shop would list what the stick plugs into.
std::string socket_of(const Stick& stick);

} // namespace joybridge
