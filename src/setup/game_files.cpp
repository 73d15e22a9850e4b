#include "setup/game_files.hpp"

#include "base/acting_as.hpp"
#include "games/emulationstation.hpp"
#include "games/retroarch.hpp"

namespace joybridge {
namespace {

/// The menu comes first, because on RetroPie it makes RetroArch's profiles too.
bool for_each_frontend(Prompter& owner, Frontends chosen, const std::function<void(Frontend&, const User&)>& work) {
    const std::optional<User> user = invoking_user();
    if (!user)
        return false;
    bool worked = true;
    const auto attempt = [&](Frontend&& frontend) {
        try {
            work(frontend, *user);
        } catch (const Error& error) {
            owner.warn(error);
            worked = false;
        }
    };
    const ActingAs acting(user->user, user->group);
    if (chosen.menu)
        attempt(EmulationStation(*user));
    if (chosen.retroarch)
        attempt(RetroArch(*user));
    return worked;
}

} // namespace

Frontends installed_frontends() {
    const std::optional<User> user = invoking_user();
    return {user && EmulationStation(*user).is_installed(), user && RetroArch(*user).is_installed()};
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
    return for_each_frontend(owner, wanted, [&](Frontend& frontend, const User&) {
        frontend.update(owner, {}, joystick_mappings(config));
    });
}

void keep_frontends_in_step(Prompter& owner, const Config& before, const Config& after,
                            const std::map<std::string, std::string>& new_names) {
    const auto follow = [&](Frontend& frontend, const User&) {
        std::vector<GameMapping> gone;
        std::vector<GameMapping> wanted;
        for (const Port& old : before.ports) {
            const Port* now = after.find(new_names.contains(old.name) ? new_names.at(old.name) : old.name);
            if ((now != nullptr && *now == old) || !frontend.has_ours_for(mapping_of(old)))
                continue;
            const bool is_a_joystick =
                now != nullptr && layout_of(*now).identity.kind == DeviceIdentity::Kind::joystick;
            if (!is_a_joystick || now->name != old.name)
                gone.push_back(mapping_of(old));
            if (is_a_joystick)
                wanted.push_back(mapping_of(*now));
        }
        if (!gone.empty() || !wanted.empty())
            frontend.update(owner, gone, wanted);
    };
    for_each_frontend(owner, installed_frontends(), follow);
}

void repair_retroarch(Prompter& owner) {
    for_each_frontend(owner, {.retroarch = true}, [&](Frontend&, const User& user) {
        if (const RetroArch retroarch(user); retroarch.hidden_autoconfigs() > 0)
            retroarch.repair(owner);
    });
}

} // namespace joybridge
