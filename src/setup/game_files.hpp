// What menus and RetroArch are told about the ports. Their files belong to the person at the terminal, and a
// problem with one of them never fails a command that has saved the config.
#pragma once

#include "base/prompter.hpp"
#include "model/config.hpp"

namespace joybridge {

/// The programs that are to be told of every port.
struct Frontends {
    bool menu = false;
    bool retroarch = false;
};

/// Those that this person has.
Frontends installed_frontends();
/// The program from which this person starts games.
Menu menu_here();

/// Whether ask_for_frontends() has anything to ask.
bool can_offer_frontends(const Config& config);
/// Asks about each installed program that is not in `wanted` already.
Frontends ask_for_frontends(Prompter& owner, const Config& config, Frontends wanted);

/// Returns false, after saying why, if a file could not be written.
bool tell_frontends(Prompter& owner, const Config& config, Frontends wanted);

/// Follows a change of the config in each program that has our settings for a port.
void keep_frontends_in_step(Prompter& owner, const Config& before, const Config& after,
                            const std::map<std::string, std::string>& new_names);

/// Recalbox's menu saves a poor guess for a device that it does not know, so there our entries must come first.
void add_missing_recalbox_entries(Prompter& owner, const Config& config);

/// Offers to make the menu apply each game's profile, if a profile names any games. Throws Error.
void offer_menu_hooks(Prompter& owner, const Config& config);

} // namespace joybridge
