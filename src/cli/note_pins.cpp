#include "cli/commands.hpp"
#include "diagnosis/access.hpp"
#include "gpio/pin_functions.hpp"

namespace joybridge::cli {

/// For the service's unit, which runs this as root.
int note_pins(const Paths& paths) {
    let_service_reach_expanders(paths.config);
    PinFunctions::leave_note();
    return 0;
}

} // namespace joybridge::cli
