#include "cli/commands.hpp"
#include "cli/ui/port_text.hpp"
#include "ipc/client.hpp"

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

} // namespace joybridge::cli
