#include "base/log.hpp"
#include "base/system.hpp"
#include "cli/commands.hpp"
#include "config/read/profile_selector.hpp"
#include "config/read/profiles.hpp"
#include "config/read/reader.hpp"
#include "gpio/pin_functions.hpp"
#include "service/runtime/fitted_board.hpp"

#include <fmt/core.h>

namespace joybridge::cli {

int check(const Paths& paths) {
    const Config config = load_and_warn(paths.config);
    refuse_pin_that_cuts_the_power(config);
    const ProfileSelector selector(config);
    for (const Port& port : config.ports)
        for (const Chord& chord : port.output.chords)
            if (!chord.profile.empty() && chord.profile != default_profile)
                selector.require_way_back(port.name, chord.profile);
    if (config.on_pi())
        for (const Error& conflict :
             PinFunctions::read().conflicts(config.without_spare_sound_pins(config.gpios())))
            log_warning(conflict.what());
    for (const Port& port : config.ports) {
        Strings pins;
        for (const Wire& wire : port.wiring.wires)
            pins.push_back(fmt::format("{}={}", wire.signal->name, name_of(wire.line)));
        fmt::print("{}: {}{}{}, {}\n", port.name, port.controller().type,
                   *port.controller().model != '\0' ? " " : "", port.controller().model, join(pins, " "));
        if (const Strings profiles = profiles_to_choose_from(port); !profiles.empty())
            fmt::print("  It has the profiles {}.\n", join(profiles));
    }
    fmt::print("The config is good.{}\n",
               config.ports.empty() ? advice(" It has no port yet, and `{sudo}joybridge setup` adds one.") : "");
    return 0;
}

} // namespace joybridge::cli
