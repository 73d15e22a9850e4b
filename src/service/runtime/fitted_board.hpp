// A board that says what it is, whether or not the config has a port for it.
#pragma once

#include "model/config.hpp"

namespace joybridge {

/// The pins that such a board uses for other things. None if no such board is fitted.
std::vector<WiringPreset::Reserved> pins_of_fitted_board();

/// Throws UsageError if the config has a wire on a pin that cuts that board's power. A service that did so at every
/// boot would leave the owner no time to fix the config.
void refuse_pin_that_cuts_the_power(const Config& config);

} // namespace joybridge
