#include "cli/commands.hpp"
#include "cli/ui/port_text.hpp"
#include "control/client.hpp"

#include <fmt/core.h>

namespace joybridge::cli {

int status(const Paths& paths, bool json) {
    const Json status = ControlClient(paths.socket).call("status");
    if (json) {
        fmt::print("{}\n", json_text(status, 2));
        return 0;
    }
    fmt::print("{}\n", service_summary(status));
    for (const auto& [name, port] : status.at("ports").items())
        fmt::print("\n{}\n  {}\n", port_title(name, port), join(port_details(port, 77), "\n  "));
    return 0;
}

} // namespace joybridge::cli
