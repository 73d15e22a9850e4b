#include "ways/way.hpp"

#include "config/plan.hpp"

namespace joybridge {

Supply Way::supply(const Port& port) const { return port.has_five_volt_logic() ? Supply::v5_shifted : Supply::v33; }

} // namespace joybridge
