#include "base/json.hpp"
#include "base/log.hpp"
#include "base/run_command.hpp"
#include "cli/commands.hpp"
#include "config/edit/port_edits.hpp"
#include "config/read/profile_selector.hpp"
#include "config/read/profiles.hpp"
#include "config/read/reader.hpp"
#include "ipc/client.hpp"
#include "service/active_config.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace joybridge::cli {
namespace {

/// What a profile changes, as the config says it.
std::string description_of(const ProfileSelector& profiles, const Port& port, const std::string& profile) {
    if (profile == default_profile)
        return std::string("The port's own settings: ") + port.controller().title;
    const Setting table = setting_at(profiles.own().text, path_of(port.name, profile));
    const Port switched = *profiles.select(profiles.own(), {{normalize(port.name), {profile}}}).find(port.name);
    Strings parts;
    if (!switched.controller_profile.empty())
        parts.emplace_back(switched.controller().title);
    for (const Setting& item : table.items)
        if (const std::string key = normalize(item.key); key != "type" && key != "model")
            parts.push_back(key + " = " + inline_toml(item));
    return parts.empty() ? "It changes nothing." : printable(join(parts, "; "));
}

void list_port(const ProfileSelector& profiles, const Port& port, const ProfileChoice& in_force) {
    constexpr std::size_t column = 24;
    Strings names = profiles_to_choose_from(port);
    names.insert(names.begin(), default_profile);
    fmt::print("{}:\n", port.name);
    for (const std::string& profile : names) {
        const bool is_chosen = profile == (in_force.chosen.empty() ? default_profile : in_force.chosen);
        const std::string name = fmt::format("  {}{}{}", profile, is_chosen ? " (chosen)" : "",
                                             profile == in_force.for_a_game ? " (laid over it for a game)" : "");
        const std::string next_line = "\n" + std::string(column, ' ');
        fmt::print("{:<{}}{}{}\n", name, name.size() + 2 > column ? 0 : column,
                   name.size() + 2 > column ? next_line : "",
                   join(wrap(description_of(profiles, port, profile), 79 - column), next_line));
    }
}

void list_profiles(Paths paths, const std::string& only) {
    if (ControlClient::is_listening(paths.socket))
        paths.config = ControlClient(paths.socket).status().config;
    const ProfileSelector profiles(load_config(paths.config));
    const Config& own = profiles.own();
    const Config active = load_active_config(paths);
    if (!only.empty() && own.find(only) == nullptr)
        throw UsageError("unknown port \"" + only + "\"", suggest(only, own.port_names()));
    bool any = false;
    for (const Port& port : own.ports)
        if (only.empty() || &port == own.find(only)) {
            list_port(profiles, port, active.find(port.name)->in_force);
            any |= !profiles_to_choose_from(port).empty();
        }
    if (!any)
        fmt::print("{}\n", advice("To add a profile, run `{sudo}joybridge setup` and type profile."));
}

} // namespace

int profile(const Paths& paths, const ProfileOptions& options) {
    if (options.command && (options.name.empty() || options.command->empty()))
        throw UsageError("a profile must come before the --, and a command after it",
                         "Write it like this: joybridge profile shooter -- mygame");
    if (options.name.empty()) {
        list_profiles(paths, options.port);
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
