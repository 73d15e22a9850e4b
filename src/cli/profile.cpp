#include "base/files.hpp"
#include "base/json.hpp"
#include "base/log.hpp"
#include "base/run_command.hpp"
#include "cli/commands.hpp"
#include "config/edit/port_edits.hpp"
#include "config/read/game_patterns.hpp"
#include "config/read/profile_selector.hpp"
#include "config/read/profiles.hpp"
#include "config/read/reader.hpp"
#include "ipc/client.hpp"
#include "service/active_config.hpp"
#include "service/game_profiles.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <thread>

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

void list_port(const PortStatus& port, const std::optional<ProfileSelector>& profiles) {
    constexpr std::size_t column = 24;
    const std::string next_line = "\n" + std::string(column, ' ');
    const Port* own = profiles ? profiles->own().find(port.name) : nullptr;
    fmt::print("{}:\n", port.name);
    for (const std::string& profile : port.profiles) {
        const bool is_chosen = profile == (port.in_force.chosen.empty() ? default_profile : port.in_force.chosen);
        std::string line = fmt::format("  {}{}{}", profile, is_chosen ? " (chosen)" : "",
                                       profile == port.in_force.for_a_game ? " (laid over it for a game)" : "");
        if (profiles && own != nullptr && (profile == default_profile || has_profile(*own, profile)))
            line += (line.size() + 2 > column ? next_line : std::string(column - line.size(), ' ')) +
                    join(wrap(description_of(*profiles, *own, profile), 79 - column), next_line);
        fmt::print("{}\n", line);
    }
}

void list_profiles(const Paths& paths, const std::string& only) {
    Status status{.config = paths.config};
    if (ControlClient::is_listening(paths.socket))
        status = ControlClient(paths.socket).status();
    else
        for (const Config config = load_active_config(paths); const Port& port : config.ports)
            status.ports.push_back({.name = port.name, .profiles = port.profiles, .in_force = port.in_force});
    std::optional<ProfileSelector> profiles;
    try {
        profiles.emplace(load_config(status.config));
    } catch (const Error&) {
        // The service keeps its profiles while its config has a mistake, so those are still worth listing.
    }

    Strings names;
    bool any = false;
    for (PortStatus& port : status.ports) {
        names.push_back(port.name);
        if (!only.empty() && normalize(only) != normalize(port.name))
            continue;
        if (const Port* own = profiles ? profiles->own().find(port.name) : nullptr;
            own != nullptr && own->is_universal())
            port.profiles = profiles_to_choose_from(*own);
        any |= !port.profiles.empty();
        port.profiles.insert(port.profiles.begin(), default_profile);
        list_port(port, profiles);
    }
    if (!only.empty() && std::ranges::count(names, normalize(only), normalize) == 0)
        throw UsageError("unknown port \"" + only + "\"", suggest(only, names));
    if (!any)
        fmt::print("{}\n", advice("To add a profile, run `{sudo}joybridge setup` and type profile."));
}

struct Request {
    std::string command;
    Json arguments;

    /// udev takes a moment to hand over a device that the last switch has made, so a refusal is tried again.
    Json send(ControlClient& service) const {
        for (int tries = 1;; ++tries)
            try {
                return service.call(command, arguments);
            } catch (const Error& error) {
                if (tries == 5 || !error.cause().starts_with("permission denied"))
                    throw;
                std::this_thread::sleep_for(200ms);
            }
    }
};

Request request_for(const ProfileOptions& options) {
    Request request{options.game ? "game" : "profile", {{"while_connected", options.command.has_value()}}};
    if (options.game)
        request.arguments["file"] = options.game->empty() ? "" : absolute_path(*options.game);
    else
        request.arguments["profile"] = options.name;
    if (!options.port.empty())
        request.arguments["port"] = options.port;
    return request;
}

ControlClient connect_and_send(const Paths& paths, const Request& request) {
    ControlClient service(paths.socket);
    request.send(service);
    return service;
}

/// If this process is killed, the service sees the connection close, and lifts the profiles by itself.
int run_with_profiles(const Paths& paths, ControlClient service, const ProfileOptions& options) {
    const int status = run_command(*options.command, [&] {
        try {
            if (service.is_closed())
                service = connect_and_send(paths, request_for(options));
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

/// A game starts even if its profile cannot be had.
int run_game(const Paths& paths, const ProfileOptions& options) {
    std::optional<ControlClient> service;
    try {
        service = connect_and_send(paths, request_for(options));
    } catch (const Error& error) {
        log_warning(std::string(error.what()) + " The game starts without a profile.");
    }
    return service ? run_with_profiles(paths, std::move(*service), options) : run_command(*options.command, [] {});
}

void print_matches(const std::map<std::string, std::string>& profiles, const std::string& file) {
    for (const auto& [port, profile] : profiles)
        fmt::print("{}: the profile {} matches.\n", port, profile);
    if (profiles.empty())
        fmt::print("No profile matches {}.\n", printable(file));
    std::fflush(stdout);
}

/// This serves a menu's hook, and a person who tries a pattern.
void begin_game(const Paths& paths, const ProfileOptions& options) {
    const Request request = request_for(options);
    const std::string file = request.arguments["file"];
    if (!ControlClient::is_listening(paths.socket))
        print_matches(profiles_for_game(load_config(paths.config), file, options.port), file);
    ControlClient service(paths.socket);
    const std::map<std::string, std::string> profiles = request.send(service).at("profiles");
    print_matches(profiles, file);
    if (!profiles.empty())
        fmt::print("That is in force until you run `joybridge profile --end-game`.\n");
}

void end_game(const Paths& paths) {
    // A service that is being restarted would otherwise take the profile up again.
    if (!ControlClient::is_listening(paths.socket))
        unlink(GameProfiles::note_beside(paths.socket).c_str());
    ControlClient(paths.socket).call("lift-profile", {{"for_a_hook", true}});
}

} // namespace

int profile(const Paths& paths, const ProfileOptions& options) {
    if (options.command && ((options.name.empty() && !options.game) || options.command->empty()))
        throw UsageError("a profile must come before the --, and a command after it",
                         "Write it like this: joybridge profile shooter -- mygame");
    if (options.game && options.command)
        return run_game(paths, options);
    if (options.game || options.ends_game) {
        options.game ? begin_game(paths, options) : end_game(paths);
        return 0;
    }
    if (options.name.empty()) {
        list_profiles(paths, options.port);
        return 0;
    }

    if (options.command)
        return run_with_profiles(paths, connect_and_send(paths, request_for(options)), options);
    ControlClient service(paths.socket);
    const Json reply = request_for(options).send(service);
    fmt::print("The profile {} is chosen for {}.\n", normalize(options.name), join(reply.at("ports")));
    return 0;
}

} // namespace joybridge::cli
