#include "catalog/catalog.hpp"
#include "cli/commands.hpp"
#include "model/controller_type.hpp"

#include <fmt/core.h>

namespace joybridge::cli {

int types() {
    for (const std::string& type : type_names()) {
        const ControllerType& controller = *find_controller(type);
        fmt::print("{:<16}{}\n", type, controller.title);
        for (const std::string& line : wrap(join(controller.signal_names(), " "), 63))
            fmt::print("{:<16}{}\n", "", line);
        if (connector_names(type).size() > 1)
            fmt::print("{:<16}connector = {}\n", "", join(connector_names(type), " or "));
        for (const std::string& model : model_names(type))
            fmt::print("{:<16}model = {:<26}{}\n", "", model, find_controller(type, 1, model)->title);
    }
    fmt::print("\n`joybridge wiring TYPE` shows how to connect one.\n");
    return 0;
}

} // namespace joybridge::cli
