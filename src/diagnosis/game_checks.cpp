#include "diagnosis/game_checks.hpp"

#include "base/acting_as.hpp"
#include "base/system.hpp"
#include "games/emulationstation.hpp"
#include "games/retroarch.hpp"

namespace joybridge {
namespace {

void check_frontend(const Frontend& frontend, const Config& config, DoctorReport& findings) {
    if (!frontend.is_installed())
        return;
    try {
        for (const GameMapping& mapping : joystick_mappings(config))
            if (frontend.knows(mapping))
                findings.pass(fmt::format("{} knows \"{}\"", frontend.title(), mapping.identity.name));
            else
                findings.note(fmt::format("{} does not know \"{}\"", frontend.title(), mapping.identity.name),
                              "Run `joybridge mappings --install` to tell it.");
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
    check_frontend(EmulationStation(*user), config, findings);
    const RetroArch retroarch(*user);
    check_frontend(retroarch, config, findings);
    if (retroarch.hidden_autoconfigs() > 0)
        findings.fail({"joybridge's profiles hide those of your other controllers from RetroArch",
                       advice("An earlier joybridge put them in the wrong folder. `{sudo}joybridge setup` or "
                              "`joybridge mappings --install` moves them.")});
}

} // namespace joybridge
