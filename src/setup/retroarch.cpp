#include "setup/retroarch.hpp"

#include "base/acting_as.hpp"
#include "base/files.hpp"
#include "output/game_profiles.hpp"

#include <pwd.h>

namespace joybridge {
namespace {

struct Person {
    std::string name;
    uid_t user;
    gid_t group;
    std::string retroarch_folder;
};

std::optional<Person> person_at_the_terminal() {
    const char* sudoer = geteuid() == 0 ? std::getenv("SUDO_USER") : nullptr;
    const passwd* entry = sudoer != nullptr ? getpwnam(sudoer) : getpwuid(geteuid());
    if (entry == nullptr)
        return std::nullopt;
    return Person{entry->pw_name, entry->pw_uid, entry->pw_gid, entry->pw_dir + std::string("/.config/retroarch")};
}

std::vector<GameProfile> joystick_profiles(const Plan& plan) {
    std::vector<GameProfile> profiles;
    for (const Port& port : plan.ports)
        if (GameProfile profile = profile_of(port); profile.identity.kind == Identity::Kind::joystick)
            profiles.push_back(std::move(profile));
    return profiles;
}

} // namespace

void write_retroarch_profiles(Prompter& owner, const Plan& plan) {
    const std::optional<Person> person = person_at_the_terminal();
    if (!person)
        throw Error("the user who is logged in is not known", "Run `joybridge mappings` as that user.");
    const ActingAs acting(person->user, person->group);
    const std::string folder = person->retroarch_folder + "/autoconfig/udev";
    make_folders(folder);
    for (const GameProfile& profile : joystick_profiles(plan)) {
        const std::string path = folder + "/" + profile.identity.phys + ".cfg";
        const std::string text = retroarch_profile(profile);
        // RetroArch saves the player's own changes under such names too.
        if (const std::string old = read_if_possible(path); !old.empty() && old != text)
            write_like(path, unused_path(path + ".bak"), old);
        replace_file(path, text);
    }
    owner.say("RetroArch's profiles are in " + folder + ".");
}

void offer_retroarch_profiles(Prompter& owner, const Plan& plan) {
    const std::optional<Person> person = person_at_the_terminal();
    if (!person || joystick_profiles(plan).empty())
        return;
    const bool is_installed = path_exists(person->retroarch_folder) || path_exists("/usr/bin/retroarch");
    try {
        if ((is_installed || std::getenv("SUDO_USER") != nullptr) &&
            owner.ask_yes("Write RetroArch's controller profiles for the user " + person->name + "?", is_installed))
            write_retroarch_profiles(owner, plan);
    } catch (const Error& error) {
        owner.warn(
            {"no RetroArch profile was written: " + error.cause(), "`joybridge mappings` can write them later."});
    }
}

} // namespace joybridge
