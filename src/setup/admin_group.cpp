#include "setup/admin_group.hpp"

#include "base/person.hpp"
#include "base/system.hpp"
#include "control/server.hpp"

#include <algorithm>
#include <grp.h>
#include <unistd.h>

namespace joybridge {
namespace {

bool is_a_member(const Person& person, gid_t group) {
    std::vector<gid_t> groups(1024);
    int count = static_cast<int>(groups.size());
    groups.resize(static_cast<std::size_t>(
        std::max(getgrouplist(person.name.c_str(), person.group, groups.data(), &count), 0)));
    return std::ranges::count(groups, group) != 0;
}

} // namespace

void offer_admin_group(Prompter& owner, const Plan& plan) {
    const std::optional<Person> person = person_at_the_terminal();
    const group* admins = getgrnam(admin_group);
    if (std::ranges::all_of(plan.ports, [](const Port& port) { return port.profiles.empty(); }) || geteuid() != 0 ||
        !person || person->user == 0 || admins == nullptr || is_a_member(*person, admins->gr_gid))
        return;
    owner.say(
        advice("Members of the group {} can switch profiles, calibrate and reload without being root. They cannot "
               "edit the config.",
               admin_group));
    if (!owner.ask_yes("Add " + person->name + " to that group?", true))
        return;
    if (run_quietly_as({"root", 0, 0, "/root"}, {"usermod", "--append", "--groups", admin_group, person->name}))
        owner.say("That takes effect at the next login.");
    else
        owner.warn({"the group could not be changed",
                    advice("Run `{sudo}adduser {} {}`.", shell_word(person->name), admin_group)});
}

} // namespace joybridge
