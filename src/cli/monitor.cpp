#include "cli/commands.hpp"
#include "cli/ui/live_view.hpp"
#include "ipc/client.hpp"

namespace joybridge::cli {

int monitor(const Paths& paths) {
    ControlClient service(paths.socket);
    show_live([&]() -> std::optional<Status> { return service.status(); });
    return 0;
}

} // namespace joybridge::cli
