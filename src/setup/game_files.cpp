#include "setup/game_files.hpp"

#include "base/acting_as.hpp"
#include "games/emulationstation.hpp"
#include "games/retroarch.hpp"

namespace joybridge {
namespace {

/// The menu comes first, because on RetroPie it makes RetroArch's profiles too.
bool for_each_frontend(Prompter& owner, Frontends chosen,
                       const std::function<void(Frontend&, const Person&)>& work) {
    const std::optional<Person> person = person_at_the_terminal();
    if (!person)
        return false;
    bool worked = true;
    const auto attempt = [&](Frontend&& frontend) {
        try {
            work(frontend, *person);
        } catch (const Error& error) {
            owner.warn(error);
            worked = false;
        }
    };
    const ActingAs acting(person->user, person->group);
    if (chosen.menu)
        attempt(EmulationStation(*person));
    if (chosen.retroarch)
        attempt(RetroArch(*person));
    return worked;
}

} // namespace

Frontends installed_frontends() {
    const std::optional<Person> person = person_at_the_terminal();
    return {person && EmulationStation(*person).is_installed(), person && RetroArch(*person).is_installed()};
}

Frontends ask_for_frontends(Prompter& owner, const Plan& plan, Frontends wanted) {
    const std::optional<Person> person = person_at_the_terminal();
    const std::vector<GameProfile> profiles = joystick_profiles(plan);
    if (!person || profiles.empty())
        return wanted;
    const Frontends installed = installed_frontends();
    if (installed.menu && !wanted.menu)
        wanted.menu = owner.ask_yes("Set the controller up for this system's menu and its games?", true);
    // Somebody who uses sudo may be about to install RetroArch.
    if ((installed.retroarch || (std::getenv("SUDO_USER") != nullptr && !installed.menu)) && !wanted.retroarch)
        wanted.retroarch = owner.ask_yes("Write RetroArch's controller profiles for the user " + person->name + "?",
                                         installed.retroarch);
    return wanted;
}

bool tell_frontends(Prompter& owner, const Plan& plan, Frontends wanted) {
    return for_each_frontend(owner, wanted, [&](Frontend& frontend, const Person&) {
        frontend.update(owner, {}, joystick_profiles(plan));
    });
}

void keep_frontends_in_step(Prompter& owner, const Plan& before, const Plan& after,
                            const std::map<std::string, std::string>& new_names) {
    const auto follow = [&](Frontend& frontend, const Person&) {
        std::vector<GameProfile> gone;
        std::vector<GameProfile> wanted;
        for (const Port& old : before.ports) {
            const Port* now = after.find(new_names.contains(old.name) ? new_names.at(old.name) : old.name);
            if ((now != nullptr && *now == old) || !frontend.has_ours_for(profile_of(old)))
                continue;
            const bool is_a_joystick = now != nullptr && layout_of(*now).identity.kind == Identity::Kind::joystick;
            if (!is_a_joystick || now->name != old.name)
                gone.push_back(profile_of(old));
            if (is_a_joystick)
                wanted.push_back(profile_of(*now));
        }
        if (!gone.empty() || !wanted.empty())
            frontend.update(owner, gone, wanted);
    };
    for_each_frontend(owner, installed_frontends(), follow);
}

void repair_retroarch(Prompter& owner) {
    for_each_frontend(owner, {.retroarch = true}, [&](Frontend&, const Person& person) {
        if (const RetroArch retroarch(person); retroarch.hidden_profiles() > 0)
            retroarch.repair(owner);
    });
}

} // namespace joybridge
