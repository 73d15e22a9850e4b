#include "base/json.hpp"
#include "base/log.hpp"
#include "base/run_command.hpp"
#include "cli/commands.hpp"
#include "ipc/client.hpp"
#include "service/active_config.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace joybridge::cli {
namespace {

void list_port(const std::string& name, const Strings& profiles, const ProfileChoice& in_force) {
    fmt::print("{}:\n  {}{}\n", name, default_profile, in_force.chosen.empty() ? " (chosen)" : "");
    for (const std::string& profile : profiles)
        fmt::print("  {}{}{}\n", profile, profile == in_force.chosen ? " (chosen)" : "",
                   profile == in_force.for_a_game ? " (laid over it for a game)" : "");
}

/// For Port and for PortStatus.
template <typename Ports> void list_profiles(const Ports& ports, const std::string& only) {
    Strings names;
    bool any = false;
    for (const auto& port : ports) {
        names.push_back(port.name);
        if (only.empty() || normalize(only) == normalize(port.name)) {
            list_port(port.name, port.profiles, port.in_force);
            any |= !port.profiles.empty();
        }
    }
    if (!only.empty() && std::ranges::count(names, normalize(only), normalize) == 0)
        throw UsageError("unknown port \"" + only + "\"", suggest(only, names));
    if (!any)
        fmt::print("{}\n", advice("To add a profile, run `{sudo}joybridge setup` and type profile."));
}

} // namespace

int profile(const Paths& paths, const ProfileOptions& options) {
    if (options.command && (options.name.empty() || options.command->empty()))
        throw UsageError("a profile must come before the --, and a command after it",
                         "Write it like this: joybridge profile shooter -- mygame");
    if (options.name.empty()) {
        if (ControlClient::is_listening(paths.socket))
            list_profiles(ControlClient(paths.socket).status().ports, options.port);
        else
            list_profiles(load_active_config(paths).ports, options.port);
        return 0;
    }

    ControlClient service(paths.socket);
    Json request{{"profile", options.name}, {"while_connected", options.command.has_value()}};
    if (!options.port.empty())
        request["port"] = options.port;
    const Json reply = service.call("profile", request);
    if (!options.command) {
        fmt::print("The profile {} is chosen for {}.\n", normalize(options.name), join(reply.at("ports")));
        return 0;
    }

    // If this process is killed, the service sees the connection close, and lifts the profile by itself.
    const int status = run_command(*options.command, [&] {
        try {
            if (service.is_closed()) {
                service = ControlClient(paths.socket);
                service.call("profile", request);
            }
        } catch (const Error&) {
            // The service is being restarted, and is not back yet.
        }
    });
    try {
        service.call("lift-profile");
    } catch (const Error& error) {
        log_warning(error.cause() + ", so the profile ended before the command did");
    }
    return status;
}

} // namespace joybridge::cli
