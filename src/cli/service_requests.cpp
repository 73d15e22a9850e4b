// The commands that ask the running service for one thing.
#include "base/files.hpp"
#include "base/system.hpp"
#include "cli/commands.hpp"
#include "cli/ui/live_view.hpp"
#include "cli/ui/port_text.hpp"
#include "config/read/reader.hpp"
#include "diagnosis/access.hpp"
#include "ipc/client.hpp"
#include "service/command_context.hpp"
#include "setup/game_files.hpp"

#include <fmt/core.h>

namespace joybridge::cli {

int status(const Paths& paths, bool json) {
    ControlClient service(paths.socket);
    if (json) {
        fmt::print("{}\n", json_text(service.call("status"), 2));
        return 0;
    }
    const Status status = service.status();
    fmt::print("{}\n", service_summary(status));
    if (status.levels && !status.ports.empty())
        fmt::print("{}\n", join(wrap(fmt::format("The pins are read {}.", describe(*status.levels)), 79), "\n"));
    if (status.waiting)
        fmt::print("  {}\n", join(wrap(printable(status.waiting->remedy), 77), "\n  "));
    for (const PortStatus& port : status.ports)
        fmt::print("\n{}\n  {}\n", port_title(port), join(port_details(port, 77), "\n  "));
    return 0;
}

int monitor(const Paths& paths) {
    ControlClient service(paths.socket);
    show_live([&]() -> std::optional<Status> { return service.status(); });
    return 0;
}

int recenter(const Paths& paths, const std::string& port) {
    const Json reply =
        ControlClient(paths.socket).call("recenter", port.empty() ? Json::object() : Json{{"port", port}});
    fmt::print("Centred {}.\n", join(reply.at("ports")));
    return 0;
}

int reload(const CommandContext& context) {
    const Paths& paths = context.paths;
    if (this_system().kind == OperatingSystem::Kind::recalbox && same_file(paths.config, this_system().config))
        add_missing_recalbox_entries(context.owner, load_config(paths.config));
    // The service goes first, because it gives up on a disk that does not answer. It keeps trying the I2C bus.
    ControlClient(paths.socket).call("reload");
    let_service_reach_expanders(paths.config);
    return 0;
}

} // namespace joybridge::cli
