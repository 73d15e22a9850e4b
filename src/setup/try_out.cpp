#include "setup/try_out.hpp"
#include "base/system.hpp"
#include "config/read/profiles.hpp"
#include "output/device_layout.hpp"
#include "service/active_config.hpp"
#include "setup/calibrate.hpp"
#include "setup/commit.hpp"
#include "setup/instructions.hpp"
#include <fmt/format.h>

namespace joybridge {

namespace {

void offer_calibration(const CommandContext& context, const Config& config, const Strings& names) {
    for (const std::string& name : names)
        for (const Port* port : config.plug_of(*config.find(name))) {
            context.owner.say(fmt::format("Games now see \"{}\". `joybridge monitor` shows every control.",
                                          layout_of(*port).identity.name));
            if (port->controller().has_pots() && context.owner.ask_yes("Calibrate " + port->name + " now?", true))
                calibrate_port(context, port->name);
        }
}

} // namespace

bool try_and_save(const CommandContext& context, const Strings& names, const std::optional<Frontends>& offered) {
    bool works = true;
    Frontends frontends;
    const Config active = load_active_config(context.paths);
    const CommitResult done = commit(
        context,
        [&](ConfigDraft& draft) {
            if (const std::vector<Error> conflicts = pin_conflicts_of(draft, names); !conflicts.empty())
                throw Error(conflicts[0]);
            for (const std::string& name : names) {
                const Port& port = *active.find(name);
                if (names.size() > 1 || !profiles_to_choose_from(port).empty())
                    context.owner.say(fmt::format("This is the trial of {}, as this controller: {}.", name,
                                                  port.controller().title));
                works &= try_and_fix(draft, name, port.controller_profile);
            }
            if (works && offered)
                frontends = ask_for_frontends(context.owner, draft.config(), *offered);
            return CommitDecision::go_ahead;
        },
        [&](const Config& config) { tell_frontends(context.owner, config, frontends); });
    if (!works)
        context.owner.say(
            advice("When you have checked the wiring, run `{sudo}joybridge setup {}` to try it again.",
                   shell_word(names[0])));
    else if (done.outcome == CommitResult::Outcome::playing)
        offer_calibration(context, load_active_config(context.paths), names);
    done.throw_if_refused();
    return works;
}

} // namespace joybridge
