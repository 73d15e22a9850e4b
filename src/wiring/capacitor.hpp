#pragma once

#include "config/plan.hpp"

namespace joybridge {

/// In nanofarads, as shops have them.
inline constexpr std::array common_capacitors{2.2, 4.7, 10.0, 22.0, 47.0, 100.0, 220.0, 470.0};

struct CapacitorAdvice {
    double nanofarads;
    int steps;      ///< From one end of the travel to the other. Averaging resolves about a third of one.
    Micros longest; ///< The charge at the far end.
};

/// The smallest capacitor, from the type's usual one up, that gives a game 256 positions without making the stick
/// lag. `poll` is what this board takes to read one line. There is none for a port that times no pot.
std::optional<CapacitorAdvice> advise_capacitor(const Port& port, Micros poll);

} // namespace joybridge
