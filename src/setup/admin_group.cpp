#include "setup/admin_group.hpp"

#include "base/system.hpp"
#include "base/user.hpp"
#include "config/read/profiles.hpp"
#include "ipc/server.hpp"

#include <algorithm>
#include <grp.h>
#include <unistd.h>

namespace joybridge {
namespace {

bool is_a_member(const User& user, gid_t group) {
    std::vector<gid_t> groups(1024);
    int count = static_cast<int>(groups.size());
    groups.resize(
        static_cast<std::size_t>(std::max(getgrouplist(user.name.c_str(), user.group, groups.data(), &count), 0)));
    return std::ranges::count(groups, group) != 0;
}

} // namespace

void offer_admin_group(Prompter& owner, const Config& config) {
    const std::optional<User> user = invoking_user();
    const group* admins = getgrnam(admin_group);
    if (std::ranges::all_of(config.ports, [](const Port& port) { return profiles_to_choose_from(port).empty(); }) ||
        geteuid() != 0 || !user || user->user == 0 || admins == nullptr || is_a_member(*user, admins->gr_gid))
        return;
    owner.say(
        advice("Members of the group {} can switch profiles, calibrate and reload without being root. They cannot "
               "edit the config.",
               admin_group));
    if (!owner.ask_yes("Add " + user->name + " to that group?", true))
        return;
    if (run_quietly_as({"root", 0, 0, "/root"}, {"usermod", "--append", "--groups", admin_group, user->name}))
        owner.say("That takes effect at the next login.");
    else
        owner.warn({"the group could not be changed",
                    advice("Run `{sudo}adduser {} {}`.", shell_word(user->name), admin_group)});
}

} // namespace joybridge
