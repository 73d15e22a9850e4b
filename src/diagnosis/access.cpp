#include "diagnosis/access.hpp"

#include "base/files.hpp"
#include "base/permissions.hpp"
#include "base/system.hpp"
#include "base/text.hpp"
#include "config/read/reader.hpp"
#include "gpio/i2c.hpp"
#include "model/status.hpp"
#include "service/runtime/hardware.hpp"

#include <grp.h>
#include <unistd.h>

#include <algorithm>
#include <map>

namespace joybridge {
namespace {

/// True if there is no such user or node.
bool user_can_open(const char* name, const std::string& node, unsigned access, const Strings& extra_groups = {}) {
    std::optional<Credentials> user = Credentials::of(name);
    if (!user || !path_exists(node))
        return true;
    for (const std::string& extra_group : extra_groups)
        if (const group* extra = getgrnam(extra_group.c_str()))
            user->groups.push_back(extra->gr_gid);
    return user->may_open(node, access);
}

/// The package's unit adds only gpio. Where there is no setfacl, the portable build's installer adds more.
Strings groups_of_the_unit() {
    constexpr std::string_view key = "SupplementaryGroups=";
    for (const std::string& line :
         split(read_if_possible(this_system().root + "/etc/systemd/system/joybridge.service"), '\n'))
        if (line.starts_with(key))
            return words(line.substr(key.size()));
    return {"gpio"};
}

/// Whether a rule about such nodes takes the group's access away, or undoes what other rules run.
bool shuts_out(std::string rule, std::string_view keyword) {
    std::erase(rule, ' ');
    const auto has = [&](std::string_view part) { return rule.find(part) != std::string::npos; };
    if (rule.starts_with('#') || !has(keyword))
        return false;
    const bool sets_mode = has("MODE=") || has("MODE:=");
    return (sets_mode && !has("660\"") && !has("664\"") && !has("666\"") && !has("770\"")) || has("RUN=") ||
           has("RUN:=") || has("chmod") || has("setfacl");
}

Strings suspect_rules(std::string_view keyword) {
    // Of files with one name, udev reads only the last of these.
    std::map<std::string, std::string> files;
    for (const char* folder : {"/usr/lib", "/usr/local/lib", "/run", "/etc"})
        for (const std::string& path : files_in(folder + std::string("/udev/rules.d")))
            if (path.ends_with(".rules"))
                files[name_in(path)] = path;
    Strings suspects;
    for (const auto& [name, path] : files) {
        std::string text = read_if_possible(path);
        for (std::size_t at = 0; (at = text.find("\\\n", at)) != std::string::npos;)
            text.erase(at, 2);
        const bool ours = name.find("-joybridge") != std::string::npos;
        if (ours ? path.starts_with("/etc") && !this_system().has_file("/usr/local/lib/joybridge")
                 : std::ranges::any_of(split(text, '\n'),
                                       [&](const std::string& rule) { return shuts_out(rule, keyword); }))
            suspects.push_back(path);
    }
    return suspects;
}

} // namespace

std::optional<Error> service_access_problem(const std::string& node, std::string_view keyword) {
    if (!this_system().has_users() || user_can_open(service_user, node, R_OK | W_OK, groups_of_the_unit()))
        return std::nullopt;
    const Strings suspects = suspect_rules(keyword);
    return Error("the service's user has no permission to open " + node,
                 (suspects.empty()
                      ? "No udev rule seems to do this. Run"
                      : "The udev rule in " + join(suspects, " or ") +
                            " shuts it out. Remove that, or give it MODE=\"0660\" and no RUN=. Then run") +
                     advice(" `{sudo}udevadm trigger`, and restart the service."));
}

std::optional<Error> player_access_problem(const std::string& node) {
    const char* sudoer = geteuid() == 0 ? std::getenv("SUDO_USER") : nullptr;
    if (sudoer != nullptr ? user_can_open(sudoer, node, R_OK) : access(node.c_str(), R_OK) == 0)
        return std::nullopt;
    return Error("you have no permission to open " + node + ", so a game that you start cannot see it",
                 how_to_become_a_player());
}

void let_service_reach_expanders(const std::string& config_path) {
    try {
        if (const Config config = load_config(config_path); config.has_expanders())
            review_i2c_access(kernel_bus_of(config));
    } catch (const UsageError&) {
        // The service itself will say what is wrong with the config.
    }
}

} // namespace joybridge
