#pragma once

#include "config/edit/section.hpp"
#include "service/command_context.hpp"
#include "setup/game_files.hpp"
#include "setup/new_port.hpp"

/// The commands that change the config. Each throws Error.
namespace joybridge {

struct SetupOptions {
    std::string port; ///< One that exists, to be tried and fixed, or else a type to add.
    ControllerChoice controller;
    std::string name;
    std::optional<std::string> import; ///< A file, or empty to look in the usual places.
    bool learn = false;
    bool replace = false;
    bool pair = false;
    bool chords = false;
    Frontends frontends;

    [[nodiscard]] NewPort new_port() const {
        return {.name = name,
                .controller = with_board_filled_in(controller),
                .pair = pair,
                .chords = chords,
                .learn = learn,
                .may_replace = [may = replace](const std::string&) { return may; }};
    }
    [[nodiscard]] bool describes_a_new_port() const {
        return learn || replace || pair || chords ||
               !(name + controller.pins + controller.wiring + controller.output).empty();
    }
};

void run_setup(const CommandContext& context, const SetupOptions& options);
void rename_port(const CommandContext& context, const std::string& name, const std::string& new_name);
/// Puts these ports first, in this order.
void order_ports(const CommandContext& context, const Strings& names);
void remove_port(const CommandContext& context, const std::string& name);

/// The config and the calibration, to and from one file. Both throw Error.
void back_up(const CommandContext& context, const std::string& file);
void restore_backup(const CommandContext& context, const std::string& file);

} // namespace joybridge
