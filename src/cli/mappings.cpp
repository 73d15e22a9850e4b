#include "base/acting_as.hpp"
#include "base/files.hpp"
#include "base/log.hpp"
#include "base/system.hpp"
#include "cli/commands.hpp"
#include "config/reader.hpp"
#include "games/emulationstation.hpp"
#include "games/game_profiles.hpp"
#include "games/retroarch.hpp"
#include "service/context.hpp"
#include "service/plan_in_force.hpp"
#include "setup/game_files.hpp"

#include <fmt/core.h>

namespace joybridge::cli {
namespace {

std::vector<GameProfile> configured_profiles(const Paths& paths) {
    std::vector<GameProfile> profiles;
    const Plan plan = load_plan_in_force(paths);
    require_ports(plan);
    for (const Port& port : plan.ports)
        if (const GameProfile profile = profile_of(port); profile.identity.kind == Identity::Kind::joystick)
            profiles.push_back(profile);
        else
            log_info(port.name + " is a keyboard or a mouse, and needs no mapping");
    return profiles;
}

std::string input_list(const std::vector<GameProfile>& profiles, const std::string& system) {
    MenuDialect dialect = EmulationStation::dialect_here();
    if (!system.empty())
        dialect = {static_cast<MenuKind>(std::ranges::find(menu_kind_names, system) - menu_kind_names.begin())};
    InputList list("", "");
    for (const GameProfile& profile : profiles)
        list.put(entry_for_menu(profile, dialect));
    return list.bytes();
}

int install_mappings(const Context& context) {
    const Plan plan = load_plan_in_force(context.paths);
    require_ports(plan);
    const Frontends installed = installed_frontends();
    if (!installed.menu && !installed.retroarch)
        throw Error("neither EmulationStation nor RetroArch has been used by this user",
                    "Start it once, and then run this again.");
    return tell_frontends(context.owner, plan, installed) ? 0 : 1;
}

void write_retroarch_folder(Prompter& owner, const std::string& folder, const std::vector<GameProfile>& profiles) {
    const RetroArch retroarch(folder);
    for (const GameProfile& profile : profiles)
        fmt::print("{}\n", retroarch.write(owner, profile));
    if (const std::size_t hidden = retroarch.hidden_profiles(); hidden > 0)
        log_warning(fmt::format(
            "most versions of RetroArch now ignore the {} other profile{} in {}, because ours are in its folder "
            "udev\n"
            "  If that is RetroArch's own folder, run `joybridge mappings --install`, which moves ours.",
            hidden, hidden == 1 ? "" : "s", folder));
}

} // namespace

int mappings(const Context& context, const MappingsOptions& options) {
    if (options.install)
        return install_mappings(context);
    const std::vector<GameProfile> profiles =
        options.fixed_layouts ? fixed_layouts() : configured_profiles(context.paths);
    const bool for_retroarch = options.format.empty() || options.format == "retroarch";

    std::vector<std::pair<std::string, std::string>> files;
    if (options.format.empty() || options.format == "sdl") {
        files.emplace_back("joybridge-gamecontrollerdb.txt", "");
        for (const GameProfile& profile : profiles)
            files.back().second += sdl_mapping(profile);
    }
    // With this name, it cannot take the place of the menu's own list.
    if (options.format == "emulationstation")
        files.emplace_back("joybridge-es_input.cfg", input_list(profiles, options.system));

    if (options.folder.empty()) {
        if (for_retroarch)
            for (const GameProfile& profile : profiles)
                files.emplace_back("udev/" + profile.identity.phys + ".cfg", retroarch_profile(profile));
        for (const auto& [name, content] : files)
            fmt::print("{}{}", files.size() > 1 ? "# " + name + "\n" : "", content);
        return 0;
    }

    const auto acting = act_as_owner_of(options.folder);
    make_folders(options.folder);
    for (const auto& [name, content] : files) {
        replace_file(options.folder + "/" + name, content);
        fmt::print("{}/{}\n", options.folder, name);
    }
    if (for_retroarch)
        write_retroarch_folder(context.owner, options.folder, profiles);
    return 0;
}

} // namespace joybridge::cli
