#include "setup/game_files.hpp"

#include "base/acting_as.hpp"
#include "base/system.hpp"
#include "config/read/game_patterns.hpp"
#include "games/emulationstation.hpp"
#include "games/menu_hooks.hpp"
#include "games/port_layouts.hpp"
#include "games/retroarch.hpp"
#include <algorithm>

namespace joybridge {
namespace {

/// The menu comes first, because on RetroPie it makes RetroArch's profiles too.
bool for_each_frontend(Prompter& owner, Frontends chosen, const std::function<void(Frontend&)>& work) {
    const std::optional<User> user = invoking_user();
    if (!user)
        return false;
    bool worked = true;
    const auto attempt = [&](Frontend&& frontend) {
        try {
            work(frontend);
        } catch (const Error& error) {
            owner.warn(error);
            worked = false;
        }
    };
    if (chosen.menu) {
        const ActingAs acting(user->user, user->group);
        attempt(EmulationStation(*user));
    }
    for (const RetroArchSettings& settings :
         chosen.retroarch ? retroarchs_of(*user) : std::vector<RetroArchSettings>()) {
        // Some systems keep this folder where only root can write.
        const auto acting = act_as_owner_of(settings.autoconfig_folder);
        attempt(RetroArch(settings));
    }
    return worked;
}

} // namespace

Frontends installed_frontends() {
    const std::optional<User> user = invoking_user();
    return {user && EmulationStation(*user).is_installed(), user && retroarchs_of(*user)[0].is_installed};
}

Menu menu_here() {
    switch (this_system().kind) {
    case OperatingSystem::Kind::batocera:
        return Menu::batocera;
    case OperatingSystem::Kind::recalbox:
        return Menu::recalbox;
    case OperatingSystem::Kind::lakka:
        return Menu::lakka;
    case OperatingSystem::Kind::libreelec:
        return Menu::kodi;
    case OperatingSystem::Kind::general:
        break;
    }
    return installed_frontends().menu ? Menu::retropie : Menu::desktop;
}

bool can_offer_frontends(const Config& config) {
    const Frontends installed = installed_frontends();
    return invoking_user() && !joystick_mappings(config).empty() &&
           (installed.menu || installed.retroarch || std::getenv("SUDO_USER") != nullptr);
}

Frontends ask_for_frontends(Prompter& owner, const Config& config, Frontends wanted) {
    if (!can_offer_frontends(config))
        return wanted;
    const Frontends installed = installed_frontends();
    if (installed.menu && !wanted.menu)
        wanted.menu = owner.ask_yes("Set the controller up for this system's menu and its games?", true);
    // Somebody who uses sudo may be about to install RetroArch.
    if ((installed.retroarch || !installed.menu) && !wanted.retroarch)
        wanted.retroarch = owner.ask_yes("Write RetroArch's controller profiles for the user " +
                                             invoking_user().value_or(User()).name + "?",
                                         installed.retroarch);
    return wanted;
}

bool tell_frontends(Prompter& owner, const Config& config, Frontends wanted) {
    return for_each_frontend(owner, wanted,
                             [&](Frontend& frontend) { frontend.update(owner, {}, joystick_mappings(config)); });
}

void keep_frontends_in_step(Prompter& owner, const Config& before, const Config& after,
                            const std::map<std::string, std::string>& new_names) {
    const Frontends installed = installed_frontends();
    if (!installed.menu && !installed.retroarch)
        return;
    const GameMappings remaining = joystick_mappings(after);
    const auto has_gone = [&](const GameMapping& old) {
        return std::ranges::none_of(remaining,
                                    [&](const GameMapping& now) { return now.identity.name == old.identity.name; });
    };
    for_each_frontend(owner, installed, [&](Frontend& frontend) {
        GameMappings gone;
        GameMappings wanted;
        for (const Port& old : before.ports) {
            const Port* port = after.find(new_names.contains(old.name) ? new_names.at(old.name) : old.name);
            const GameMappings were = joystick_mappings(before, old);
            const GameMappings are = port != nullptr ? joystick_mappings(after, *port) : GameMappings();
            if (were == are ||
                std::ranges::none_of(were, [&](const GameMapping& one) { return frontend.has_ours_for(one); }))
                continue;
            std::ranges::copy_if(were, std::back_inserter(gone), has_gone);
            wanted.insert(wanted.end(), are.begin(), are.end());
        }
        if (!gone.empty() || !wanted.empty())
            frontend.update(owner, gone, wanted);
    });
    add_missing_recalbox_entries(owner, after);
}

void add_missing_recalbox_entries(Prompter& owner, const Config& config) {
    if (this_system().kind != OperatingSystem::Kind::recalbox)
        return;
    for_each_frontend(owner, {.menu = true}, [&](Frontend& menu) {
        if (const GameMappings all = joystick_mappings(config);
            !std::ranges::all_of(all, [&](const GameMapping& one) { return menu.knows(one); }))
            menu.update(owner, {}, all);
    });
}

void offer_menu_hooks(Prompter& owner, const Config& config) {
    const MenuHooks hooks;
    if (!names_games(config) || !hooks.are_missing())
        return;
    owner.say("A profile names its games. For that to work in this system's menu, the scripts that the menu runs "
              "before and after each game need a few lines of joybridge's. Your own lines stay.");
    if (owner.ask_yes("Add those lines?", true))
        hooks.install(owner);
}

} // namespace joybridge
