#include "cli/commands.hpp"
#include "gpio/pin_functions.hpp"

namespace joybridge::cli {

/// For the service's unit, which runs this as root.
int note_pins() {
    PinFunctions::leave_note();
    return 0;
}

} // namespace joybridge::cli
