#include "cli/commands.hpp"
#include "ipc/client.hpp"

#include <fmt/core.h>

namespace joybridge::cli {

int recenter(const Paths& paths, const std::string& port) {
    const Json reply =
        ControlClient(paths.socket).call("recenter", port.empty() ? Json::object() : Json{{"port", port}});
    fmt::print("Centred {}.\n", join(reply.at("ports")));
    return 0;
}

} // namespace joybridge::cli
