#include "base/log.hpp"
#include "base/system.hpp"
#include "cli/commands.hpp"
#include "config/reader.hpp"
#include "gpio/pin_functions.hpp"
#include "service/fitted_board.hpp"

#include <fmt/core.h>

namespace joybridge::cli {

int check(const Paths& paths) {
    const Plan plan = load_and_warn(paths.config);
    refuse_pin_that_cuts_the_power(plan);
    if (plan.on_pi())
        for (const Error& conflict : PinFunctions::read().conflicts(plan.gpios()))
            log_warning(conflict.what());
    for (const Port& port : plan.ports) {
        Names pins;
        for (const Wire& wire : port.wires)
            pins.push_back(fmt::format("{}={}", wire.signal->name, name_of(wire.line)));
        fmt::print("{}: {}{}{}, {}\n", port.name, port.stick->type, *port.stick->model != '\0' ? " " : "",
                   port.stick->model, join(pins, " "));
        if (!port.profiles.empty())
            fmt::print("  It has the profiles {}.\n", join(port.profiles));
    }
    fmt::print("The config is good.{}\n",
               plan.ports.empty() ? advice(" It has no port yet, and `{sudo}joybridge setup` adds one.") : "");
    return 0;
}

} // namespace joybridge::cli
