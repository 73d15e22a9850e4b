// How the service chooses profiles, and applies one on top of another.
#include "base/files.hpp"
#include "base/json.hpp"
#include "base/log.hpp"
#include "config/read/game_patterns.hpp"
#include "config/read/profiles.hpp"
#include "service/service.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace joybridge {
namespace {

/// The ports that a request is about. Throws UsageError if none of them has that profile.
Strings ports_with(const std::string& profile, const Json& request, const Config& config) {
    const Port* named = request.contains("port") ? &config.require(request.at("port").get<std::string>()) : nullptr;
    Strings ports;
    Strings known{default_profile};
    for (const Port& port : config.ports) {
        if (named != nullptr && named != &port)
            continue;
        if (profile == default_profile || has_profile(port, profile))
            ports.push_back(port.name);
        for (const std::string& name : profiles_to_choose_from(port))
            if (std::ranges::count(known, name) == 0)
                known.push_back(name);
    }
    if (ports.empty())
        throw UsageError(named != nullptr ? fmt::format(R"(port "{}" has no profile "{}")", named->name, profile)
                                          : fmt::format("no port has a profile \"{}\"", profile),
                         suggest(profile, known) + advice(" `{sudo}joybridge setup` adds one."));
    return ports;
}

} // namespace

ProfileSelection Service::selection() const {
    ProfileSelection selection = store_.chosen_profiles();
    for (const Port& port : profiles_.own().ports)
        selection.try_emplace(normalize(port.name));
    games_.lay_over(selection);
    return selection;
}

void Service::switch_to(const ProfileSelection& wanted) {
    try {
        play_profiles(profiles_.select(runtime_->config(), wanted));
    } catch (const ConfigError& error) {
        throw error.in_file("");
    }
}

void Service::choose_profile_of(const Strings& ports, const std::string& profile) {
    ProfileSelection wanted;
    for (const std::string& port : ports)
        wanted[normalize(port)] = {profile, selection()[normalize(port)].for_a_game};
    switch_to(wanted);
    for (const std::string& port : ports)
        store_.choose_profile(port, profile);
}

void Service::follow_profile_chords() {
    for (const auto& [port, asked_for] : runtime_->take_profile_chords())
        try {
            follow_profile_chord(port, asked_for);
        } catch (const Error& error) {
            log_error(std::string(error.what()) + " The chord has changed nothing.");
        }
}

void Service::follow_profile_chord(const std::string& port, const std::string& asked_for) {
    // A game's profile is the game's business, so nothing is saved.
    if (games_.toggle(port, asked_for)) {
        play_game_profiles();
        return;
    }
    const std::string chosen = runtime_->config().find(port)->in_force.chosen;
    std::string next = asked_for == default_profile ? "" : asked_for;
    if (std::string& before = chosen_before_chord_[normalize(port)]; next == chosen) {
        next = before == chosen ? "" : before;
    } else {
        profiles_.require_way_back(port, next);
        before = chosen;
    }
    choose_profile_of({port}, next);
    saver_.post([this] { store_.flush(); });
    log_info(fmt::format("{}: a chord has chosen the profile {}", port, next.empty() ? default_profile : next));
}

/// A game's profile may have made the port a keyboard, and whoever began the game must still be able to end it.
Strings Service::ports_to_switch(const Caller& caller, Strings wanted) {
    const Status status = runtime_->status();
    std::erase_if(wanted, [&](const std::string& port) {
        return !plays(caller, status.find(port)->device) && !games_.has_one_by(caller.credentials.user, port);
    });
    return wanted;
}

Service::Reply Service::switch_profile(const Json& request, const Caller& caller) {
    const std::string name = normalize(request.at("profile").get<std::string>());
    const Strings wanted = ports_with(name, request, runtime_->config());
    const Strings ports = ports_to_switch(caller, wanted);
    if (ports.empty())
        throw not_a_player(join(wanted));
    const Json reply{{"ports", ports}};
    if (!request.value("while_connected", false)) {
        choose_profile_of(ports, name == default_profile ? "" : name);
        for (const std::string& port : ports)
            chosen_before_chord_.erase(normalize(port));
        return save_calibration(caller, reply);
    }
    if (name == default_profile)
        throw UsageError("\"default\" has no settings of its own, so it cannot be laid over the chosen profile",
                         "Run `joybridge profile default` by itself, and then start the game.");
    std::map<std::string, std::string> profiles;
    for (const std::string& port : ports)
        profiles[port] = name;
    lay_over(profiles, caller, false);
    return {reply};
}

Service::Reply Service::begin_game(const Json& request, const Caller& caller) {
    auto profiles = profiles_for_game(profiles_.own(), request.at("file"), request.value("port", ""));
    const Strings allowed = ports_to_switch(caller, runtime_->config().port_names());
    const std::string one_port = profiles.empty() ? "" : profiles.begin()->first;
    if (std::erase_if(profiles, [&](const auto& one) { return std::ranges::count(allowed, one.first) == 0; }) > 0 &&
        profiles.empty())
        throw not_a_player(one_port);
    const bool is_for_a_hook = !request.value("while_connected", false);
    // A menu that has crashed did not end its last game.
    if (is_for_a_hook)
        end_game({{"for_a_hook", true}}, caller);
    lay_over(profiles, caller, is_for_a_hook);
    return {Json{{"profiles", profiles}}};
}

void Service::lay_over(const std::map<std::string, std::string>& profiles, const Caller& caller,
                       bool is_for_a_hook) {
    ProfileSelection wanted;
    for (const auto& [port, profile] : profiles)
        wanted[normalize(port)] = {selection()[normalize(port)].chosen, profile};
    switch_to(wanted);
    const auto client = is_for_a_hook ? std::nullopt : std::optional(caller.id);
    for (const auto& [port, profile] : profiles) {
        // Whatever a client asks, it has one layer on a port.
        games_.end([&, name = normalize(port)](const auto& layer) {
            return layer.client == client && layer.port == name;
        });
        games_.add({client, caller.credentials.user, normalize(port), profile});
        server_->keep(caller.id);
    }
    save_game_profiles();
}

Service::Reply Service::end_game(const Json& request, const Caller& caller) {
    const bool is_for_a_hook = request.value("for_a_hook", false);
    const Strings allowed = ports_to_switch(caller, runtime_->config().port_names());
    end_games([&](const GameProfiles::Layer& layer) {
        if (layer.client || !is_for_a_hook)
            return layer.client == caller.id;
        return runtime_->config().find(layer.port) == nullptr ||
               std::ranges::count(allowed, layer.port, normalize) != 0;
    });
    return {};
}

void Service::end_games(const std::function<bool(const GameProfiles::Layer&)>& has_ended) {
    if (games_.end(has_ended))
        play_game_profiles();
}

void Service::play_game_profiles() {
    save_game_profiles();
    try {
        Strings warnings;
        play_profiles(with_profiles_in_force(profiles_, runtime_->config(), warnings));
    } catch (const Error& error) {
        log_error(std::string(error.what()) + " The game's profile stays as it was until the next reload.");
    }
}

void Service::save_game_profiles() {
    saver_.post([path = GameProfiles::note_beside(paths_.socket), note = games_.note()] {
        try {
            note.empty() ? remove_file(path) : replace_entry(path, note);
        } catch (const Error& error) {
            log_warning(error.cause() + "\n  So a game's profile will not outlast a restart of the service.");
        }
    });
}

/// Nobody has asked for this combination just now, so whatever no longer fits is left out, and play goes on.
Config Service::with_profiles_in_force(const ProfileSelector& profiles, Config config, Strings& warnings) const {
    const auto warn = [&](const std::string& warning) { log_warning(warnings.emplace_back(warning)); };
    const auto try_with = [&](const std::string& port, const ProfileChoice& choice) {
        try {
            config = profiles.select(config, {{port, choice}});
            return true;
        } catch (const ConfigError& error) {
            warn(error.cause() + "\n  That profile is left out.");
            return false;
        }
    };
    for (const auto& [name, choice] : selection()) {
        const Port* port = config.find(name);
        if (port == nullptr || port->in_force == choice)
            continue;
        if (!choice.chosen.empty() && !has_profile(*port, choice.chosen))
            warn(fmt::format("{0}: the chosen profile \"{1}\" is not in the config, so the port's own settings are "
                             "used\n  That profile is used again as soon as it is back. To choose none, run "
                             "`joybridge profile default --port {2}`.",
                             port->name, printable(choice.chosen), shell_word(port->name)));
        if (!try_with(name, choice) && (choice.for_a_game.empty() || !try_with(name, {choice.chosen})))
            try_with(name, {});
    }
    return config;
}

void Service::play_profiles(Config config) {
    if (config.ports == runtime_->config().ports)
        return;
    if (const auto problem = hardware_.device_problem())
        throw Error(*problem);
    note_calibration(runtime_->snapshot());
    end_recording("another profile was chosen");
    runtime_->switch_profiles(std::move(config));
}

} // namespace joybridge
