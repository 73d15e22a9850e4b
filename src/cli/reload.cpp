#include "base/files.hpp"
#include "base/system.hpp"
#include "cli/commands.hpp"
#include "config/read/reader.hpp"
#include "diagnosis/access.hpp"
#include "ipc/client.hpp"
#include "service/command_context.hpp"
#include "setup/game_files.hpp"

namespace joybridge::cli {

int reload(const CommandContext& context) {
    const Paths& paths = context.paths;
    if (this_system().kind == OperatingSystem::Kind::recalbox && same_file(paths.config, this_system().config))
        forestall_guesses(context.owner, load_config(paths.config));
    // The service goes first, because it gives up on a disk that does not answer. It keeps trying the I2C bus.
    ControlClient(paths.socket).call("reload");
    let_service_reach_expanders(paths.config);
    return 0;
}

} // namespace joybridge::cli
