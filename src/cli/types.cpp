#include "catalog/stick.hpp"
#include "cli/commands.hpp"

#include <fmt/core.h>

namespace joybridge::cli {

int types() {
    for (const std::string& type : type_names()) {
        const Stick& stick = *find_stick(type);
        fmt::print("{:<16}{}\n", type, stick.title);
        for (const std::string& line : wrap(join(stick.signal_names(), " "), 63))
            fmt::print("{:<16}{}\n", "", line);
        if (connector_names(type).size() > 1)
            fmt::print("{:<16}connector = {}\n", "", join(connector_names(type), " or "));
        for (const std::string& model : model_names(type))
            fmt::print("{:<16}model = {:<26}{}\n", "", model, find_stick(type, 1, model)->title);
    }
    fmt::print("\n`joybridge wiring TYPE` shows how to connect one.\n");
    return 0;
}

} // namespace joybridge::cli
