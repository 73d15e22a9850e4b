#include "model/driver.hpp"

#include "model/config.hpp"

namespace joybridge {

Supply Driver::supply(const Port& port) const {
    return port.has_five_volt_logic() ? Supply::v5_shifted : Supply::v33;
}

} // namespace joybridge
