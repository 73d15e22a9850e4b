#pragma once

#include "model/controller_type.hpp"

namespace joybridge {

/// One socket for most controllers that have a 9-pin plug: the Mega Drive's 3.3 V circuit, with one more wire that
/// listens to its supply pin. This is its pin table, in which each signal is named after its plug pin.
const ControllerType& universal_socket(int player);

/// Why that socket cannot serve a stick. Empty if it can.
std::string why_not_universal(const ControllerType& controller);

inline constexpr PlugPin universal_supply_pin{5};
inline constexpr PlugPin universal_select_pin{7};
inline constexpr PlugPin universal_ground_pin{8};

/// The types that it serves.
Strings universal_types();

} // namespace joybridge
