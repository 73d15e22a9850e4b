#include "base/log.hpp"
#include "cli/commands.hpp"
#include "service/control_client.hpp"

#include <fmt/core.h>

namespace joybridge::cli {

int recenter(const Paths& paths, const std::string& port) {
    const Json reply =
        ControlClient(paths.socket).call("recenter", port.empty() ? Json::object() : Json{{"port", port}});
    fmt::print("Centred {}.\n", join(reply.at("ports")));
    if (reply.contains("unsaved"))
        log_warning("this lasts only until the service stops: " + reply["unsaved"].get<std::string>());
    return 0;
}

} // namespace joybridge::cli
