#pragma once

#include "model/config.hpp"

namespace joybridge {

/// In nanofarads, as shops have them.
inline constexpr std::array common_capacitors{2.2, 4.7, 10.0, 22.0, 47.0, 100.0, 220.0, 470.0};

struct CapacitorAdvice {
    double nanofarads;
    int steps;      ///< From one end of the travel to the other. Averaging resolves about a third of one.
    Micros longest; ///< The charge at the far end.
};

/// The smallest capacitor, from the type's usual one up, that gives a game 256 positions without making the stick
/// lag. `poll` is what this board takes to read one line. There is none for a stick that has no pots.
std::optional<CapacitorAdvice> advise_capacitor(const ControllerType& controller, Micros poll);

/// How many times longer than expected an axis takes to charge, going by its longest time and the config.
double slowness(Micros longest, const ControllerType& controller, double configured_nf);
/// A slowness from which on the parts cannot be what the config and the type say. Its inverse is the other limit.
inline constexpr double surely_wrong_part = 3;
/// Says which capacitor or pot would explain a slowness, and what to do in each case.
std::string explain_slowness(double times, const ControllerType& controller, double configured_nf);
/// The common value that is nearest to this one.
double nearest_capacitor(double nanofarads);

} // namespace joybridge
