#include "cli/commands.hpp"
#include "config/reader.hpp"

#include <fmt/core.h>

namespace joybridge::cli {

int check(const Paths& paths) {
    const Plan plan = load_and_warn(paths.config);
    for (const Port& port : plan.ports) {
        Names pins;
        for (const Wire& wire : port.wires)
            pins.push_back(fmt::format("{}=GPIO{}", wire.signal->name, wire.gpio.number));
        fmt::print("{}: {}{}{}, {}\n", port.name, port.stick->type, *port.stick->model != '\0' ? " " : "",
                   port.stick->model, join(pins, " "));
    }
    fmt::print("The config is good.\n");
    return 0;
}

} // namespace joybridge::cli
