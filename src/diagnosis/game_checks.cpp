#include "diagnosis/game_checks.hpp"

#include "base/acting_as.hpp"
#include "base/system.hpp"
#include "games/emulationstation.hpp"
#include "games/retroarch.hpp"

namespace joybridge {
namespace {

void check_frontend(const Frontend& frontend, const Plan& plan, Findings& findings) {
    if (!frontend.is_installed())
        return;
    try {
        for (const GameProfile& profile : joystick_profiles(plan))
            if (frontend.knows(profile))
                findings.pass(fmt::format("{} knows \"{}\"", frontend.title(), profile.identity.name));
            else
                findings.note(fmt::format("{} does not know \"{}\"", frontend.title(), profile.identity.name),
                              "Run `joybridge mappings --install` to tell it.");
    } catch (const Error& error) {
        findings.fail(error);
    }
}

} // namespace

void check_games(const Plan& plan, Findings& findings) {
    const std::optional<Person> person = person_at_the_terminal();
    if (!person)
        return;
    const ActingAs acting(person->user, person->group);
    check_frontend(EmulationStation(*person), plan, findings);
    const RetroArch retroarch(*person);
    check_frontend(retroarch, plan, findings);
    if (retroarch.hidden_profiles() > 0)
        findings.fail({"joybridge's profiles hide those of your other controllers from RetroArch",
                       advice("An earlier joybridge put them in the wrong folder. `{sudo}joybridge setup` or "
                              "`joybridge mappings --install` moves them.")});
}

} // namespace joybridge
