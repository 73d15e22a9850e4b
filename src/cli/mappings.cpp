#include "base/acting_as.hpp"
#include "base/files.hpp"
#include "base/log.hpp"
#include "base/system.hpp"
#include "cli/commands.hpp"
#include "config/read/reader.hpp"
#include "games/emulationstation.hpp"
#include "games/game_mapping.hpp"
#include "games/port_layouts.hpp"
#include "games/retroarch.hpp"
#include "service/active_config.hpp"
#include "service/command_context.hpp"
#include "setup/game_files.hpp"

#include <fmt/core.h>

namespace joybridge::cli {
namespace {

std::vector<GameMapping> configured_mappings(const Paths& paths) {
    std::vector<GameMapping> mappings;
    const Config config = load_active_config(paths);
    require_ports(config);
    for (const Port& port : config.ports)
        if (const GameMapping mapping = mapping_of(port); mapping.identity.kind == DeviceIdentity::Kind::joystick)
            mappings.push_back(mapping);
        else
            log_info(port.name + " is a keyboard or a mouse, and needs no mapping");
    return mappings;
}

std::string input_list(const std::vector<GameMapping>& mappings, const std::string& system) {
    EsDialect dialect = EmulationStation::dialect_here();
    if (!system.empty())
        dialect = {static_cast<EsVariant>(std::ranges::find(menu_kind_names, system) - menu_kind_names.begin())};
    EsInputFile list("", "");
    for (const GameMapping& mapping : mappings)
        list.put(entry_for_menu(mapping, dialect));
    return list.bytes();
}

int install_mappings(const CommandContext& context) {
    const Config config = load_active_config(context.paths);
    require_ports(config);
    const Frontends installed = installed_frontends();
    if (!installed.menu && !installed.retroarch)
        throw Error("neither EmulationStation nor RetroArch has been used by this user",
                    "Start it once, and then run this again.");
    const bool worked = tell_frontends(context.owner, config, installed);
    try {
        offer_menu_hooks(context.owner, config);
    } catch (const Interrupted&) {
        context.owner.say("\nWith no answer, those lines were not added.");
    }
    return worked ? 0 : 1;
}

void write_retroarch_folder(Prompter& owner, const std::string& folder, const std::vector<GameMapping>& mappings) {
    const RetroArch retroarch(folder);
    for (const GameMapping& mapping : mappings)
        fmt::print("{}\n", retroarch.write(owner, mapping));
    if (const std::size_t hidden = retroarch.hidden_autoconfigs(); hidden > 0)
        log_warning(fmt::format(
            "most versions of RetroArch now ignore the {} other profile{} in {}, because ours are in its folder "
            "udev\n"
            "  If that is RetroArch's own folder, run `joybridge mappings --install`, which moves ours.",
            hidden, hidden == 1 ? "" : "s", folder));
}

} // namespace

int mappings(const CommandContext& context, const MappingsOptions& options) {
    if (options.install)
        return install_mappings(context);
    const std::vector<GameMapping> mappings =
        options.fixed_layouts ? fixed_layouts() : configured_mappings(context.paths);
    const bool for_retroarch = options.format.empty() || options.format == "retroarch";

    std::vector<std::pair<std::string, std::string>> files;
    if (options.format.empty() || options.format == "sdl") {
        // A game that is running has read these already when another profile is chosen.
        GameMappings all = mappings;
        for (const GameMapping& other :
             options.fixed_layouts ? GameMappings() : joystick_mappings(load_config(context.paths.config)))
            if (std::ranges::none_of(all, [&](const GameMapping& one) {
                    return sdl_guid(one.identity, true) == sdl_guid(other.identity, true);
                }))
                all.push_back(other);
        files.emplace_back("joybridge-gamecontrollerdb.txt", sdl_mappings(all));
    }
    // With this name, it cannot take the place of the menu's own list.
    if (options.format == "emulationstation")
        files.emplace_back("joybridge-es_input.cfg", input_list(mappings, options.system));

    if (options.folder.empty()) {
        if (for_retroarch)
            for (const GameMapping& mapping : mappings)
                files.emplace_back("udev/" + mapping.identity.phys + ".cfg", retroarch_autoconfig(mapping));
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
        write_retroarch_folder(context.owner, options.folder, mappings);
    return 0;
}

} // namespace joybridge::cli
