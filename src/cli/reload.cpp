#include "cli/commands.hpp"
#include "control/client.hpp"

namespace joybridge::cli {

int reload(const Paths& paths) {
    ControlClient(paths.socket).call("reload");
    return 0;
}

} // namespace joybridge::cli
