#pragma once

#include "config/edit/section.hpp"
#include "service/paths.hpp"

#include <optional>

namespace joybridge {
struct CommandContext;
} // namespace joybridge

/// The commands that only print, or only talk to the service.
/// Each returns an exit status or throws Error.
namespace joybridge::cli {

struct WiringOptions {
    ControllerChoice controller;           ///< Its type may be the name of a port.
    std::optional<std::string> svg;        ///< A file, or empty for the standard output.
    std::optional<std::string> breadboard; ///< The same.
    bool json = false;
    bool pair = false;
};

struct MappingsOptions {
    std::string folder;
    std::string format;
    std::string system;
    bool fixed_layouts = false;
    bool install = false;
};

struct ProfileOptions {
    std::string name;
    std::string port;
    std::optional<std::string> game; ///< Its file, by whose name the profile is found.
    bool ends_game = false;
    std::optional<Strings> command; ///< What follows the `--`, if there is one.
};

int run(const Paths& paths);
int check(const Paths& paths);
int reload(const CommandContext& context);
int demo(std::optional<double> seconds);
int status(const Paths& paths, bool json);
int monitor(const Paths& paths);

int recenter(const Paths& paths, const std::string& port);
int profile(const Paths& paths, const ProfileOptions& options);
int types();
int wiring(const Paths& paths, WiringOptions options);
int selftest(const CommandContext& context, const std::string& jumper, bool json);
int mappings(const CommandContext& context, const MappingsOptions& options);
int record(const Paths& paths, const std::string& file, std::optional<double> seconds);
int replay(const std::string& file);
int note_pins(const Paths& paths);
int match_chip(const Paths& paths, const std::string& node);

} // namespace joybridge::cli
