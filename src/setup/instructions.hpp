#pragma once

#include "setup/draft.hpp"

namespace joybridge {

// What `setup` tells the owner about soldering.

/// The ports that need soldering to get from the old config to the draft: one of each plug.
Strings ports_to_solder(const Config& before, const ConfigDraft& draft);

/// Says which soldered circuits no longer serve. Returns whether there are any.
bool say_what_to_rewire(const Config& before, const ConfigDraft& draft);

/// The pins of these ports that the Pi uses for something else, each with its remedy.
std::vector<Error> pin_conflicts_of(const ConfigDraft& draft, const Strings& names);

/// Shows the diagram of the port's plug, or says what its ready-made board needs.
void show_wiring(const CommandContext& context, const Config& config, const Port& port);

/// The last words for a port that has yet to be soldered.
void say_how_to_go_on(Prompter& owner, const Port& port);

} // namespace joybridge
