#include "diagnosis/checks.hpp"

#include "base/acting_as.hpp"
#include "base/system.hpp"
#include "config/read/game_patterns.hpp"
#include "games/emulationstation.hpp"
#include "games/menu_hooks.hpp"
#include "games/port_layouts.hpp"
#include "games/retroarch.hpp"

namespace joybridge {
namespace {

void check_frontend(const Frontend& frontend, const GameMappings& mappings, DoctorReport& findings) {
    if (!frontend.is_installed() || mappings.empty())
        return;
    if (const auto obstacle = frontend.obstacle()) {
        findings.fail(*obstacle);
        return;
    }
    try {
        std::set<std::string> lacking;
        for (const GameMapping& mapping : mappings) {
            const std::string& name = mapping.identity.name;
            if (const bool knows = frontend.knows(mapping); knows && !mapping.is_of_a_profile)
                findings.pass(fmt::format("{} knows \"{}\"", frontend.title(), name));
            else if (!knows && lacking.insert(name).second)
                findings.note(fmt::format("{} does not know \"{}\"{}", frontend.title(), name,
                                          mapping.is_of_a_profile ? " with each of its profiles" : ""),
                              "Run `joybridge mappings --install` to tell it.");
        }
    } catch (const Error& error) {
        findings.fail(error);
    }
}

} // namespace

void check_games(const Config& config, DoctorReport& findings) {
    const std::optional<User> user = invoking_user();
    if (!user)
        return;
    const ActingAs acting(user->user, user->group);
    const GameMappings mappings = joystick_mappings(config);
    check_frontend(EmulationStation(*user), mappings, findings);
    for (const RetroArchSettings& settings : retroarchs_of(*user)) {
        const RetroArch retroarch(settings);
        check_frontend(retroarch, mappings, findings);
        if (retroarch.hidden_autoconfigs() > 0)
            findings.fail({"joybridge's profiles hide those of your other controllers from RetroArch",
                           "They are in the wrong folder. `joybridge mappings --install` moves them."});
    }
    if (!names_games(config))
        return;
    if (const MenuHooks hooks; hooks.never_end_a_game())
        findings.fail({"the menu does not tell joybridge when a game ends, so that game's profile stays on",
                       "Another program may have replaced that script. Run `joybridge mappings --install`, and "
                       "accept its offer."});
    else if (hooks.are_missing())
        findings.note(
            "the menu does not tell joybridge which game it starts, so `games` in a profile has no effect there",
            "Run `joybridge mappings --install`, and accept its offer.");
}

} // namespace joybridge
