// How the service chooses profiles, and applies one on top of another.
#include "base/json.hpp"
#include "base/log.hpp"
#include "config/read/profiles.hpp"
#include "service/service.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace joybridge {
namespace {

/// The ports that a request is about. Throws UsageError if none of them has that profile.
Strings ports_with(const std::string& profile, const Json& request, const Config& config) {
    const Port* named = request.contains("port") ? config.find(request.at("port").get<std::string>()) : nullptr;
    if (request.contains("port") && named == nullptr)
        throw UsageError(fmt::format("unknown port \"{}\"", request.at("port").get<std::string>()),
                         suggest(request.at("port").get<std::string>(), config.port_names()));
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
    for (const Layer& layer : layers_)
        for (const std::string& port : layer.ports)
            selection[normalize(port)].for_a_game = layer.profile;
    return selection;
}

void Service::switch_profile_of(const Strings& ports, std::string ProfileChoice::*which,
                                const std::string& profile) {
    ProfileSelection wanted;
    for (const std::string& port : ports)
        (wanted[normalize(port)] = selection()[normalize(port)]).*which = profile;
    try {
        play_profiles(profiles_.select(runtime_->config(), wanted));
    } catch (const ConfigError& error) {
        throw error.in_file("");
    }
}

void Service::follow_profile_chords() {
    for (const auto& [port, asked_for] : runtime_->take_profile_chords()) {
        const std::string chosen = runtime_->config().find(port)->in_force.chosen;
        std::string next = asked_for == default_profile ? "" : asked_for;
        if (std::string& before = chosen_before_chord_[normalize(port)]; next == chosen)
            next = before == chosen ? "" : before;
        else
            before = chosen;
        try {
            switch_profile_of({port}, &ProfileChoice::chosen, next);
            store_.choose_profile(port, next);
            saver_.post([this] { store_.flush(); });
            log_info(
                fmt::format("{}: a chord has chosen the profile {}", port, next.empty() ? default_profile : next));
        } catch (const Error& error) {
            log_error(std::string(error.what()) + " The chord has changed nothing.");
        }
    }
}

Service::Reply Service::switch_profile(const Json& request, const Caller& caller) {
    const std::string name = normalize(request.at("profile").get<std::string>());
    const Strings ports = ports_with(name, request, runtime_->config());
    const std::string profile = name == default_profile ? "" : name;
    const bool is_for_a_hook = request.value("for_a_hook", false);
    const bool is_for_a_game = is_for_a_hook || request.value("while_connected", false);
    if (is_for_a_game && profile.empty())
        throw UsageError("\"default\" has no settings of its own, so it cannot be laid over the chosen profile",
                         "Run `joybridge profile default` by itself, and then start the game.");

    switch_profile_of(ports, is_for_a_game ? &ProfileChoice::for_a_game : &ProfileChoice::chosen, profile);

    const Json reply{{"ports", ports}};
    if (is_for_a_game) {
        layers_.push_back({is_for_a_hook ? std::nullopt : std::optional(caller.id), profile, ports});
        server_->keep(caller.id);
        return {reply};
    }
    for (const std::string& port : ports) {
        store_.choose_profile(port, profile);
        chosen_before_chord_.erase(normalize(port));
    }
    return save_calibration(caller, reply);
}

Service::Reply Service::lift_profile(const Json& request, const Caller& caller) {
    const auto client = request.value("for_a_hook", false) ? std::nullopt : std::optional(caller.id);
    lift_layers([&](const Layer& layer) { return layer.client == client; });
    return {};
}

void Service::lift_layers(const std::function<bool(const Layer&)>& has_ended) {
    if (std::erase_if(layers_, has_ended) == 0)
        return;
    try {
        Strings warnings;
        play_profiles(with_profiles_in_force(profiles_, runtime_->config(), warnings));
    } catch (const Error& error) {
        log_error(std::string(error.what()) + " The game's profile stays in force until the next reload.");
    }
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
