#pragma once

#include "model/config.hpp"

namespace joybridge {

/// Where a control turned out to be when someone worked it.
struct FoundControl {
    std::size_t port; ///< Among those that were tried.
    const Signal* signal;
    AnyLine line;
    std::optional<AnyLine> common; ///< The one through which it answered.
    bool invert = false;           ///< What an axis needs.
};

/// The ports with every control where it was found. A control that was not found keeps its pin, unless another
/// control was found there. Then it takes the pin that the other one had.
std::vector<Port> fixed(std::vector<Port> ports, const std::vector<FoundControl>& findings);
/// Such as "x is on GPIO21" and "y is turned round".
Strings differences(const Port& old, const Port& fixed);

} // namespace joybridge
