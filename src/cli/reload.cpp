#include "cli/commands.hpp"
#include "diagnosis/access.hpp"
#include "ipc/client.hpp"

namespace joybridge::cli {

int reload(const Paths& paths) {
    // The service goes first, because it gives up on a disk that does not answer. It keeps trying the I2C bus.
    ControlClient(paths.socket).call("reload");
    let_service_reach_expanders(paths.config);
    return 0;
}

} // namespace joybridge::cli
