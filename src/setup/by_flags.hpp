#pragma once

#include "setup/setup.hpp"

namespace joybridge {

// Adding ports with no editor. Each function throws Error.

void add_by_flags(const CommandContext& context, const SetupOptions& options);

/// Carries over the file that the options name, or else one that the owner chooses from the usual places.
void run_import(const CommandContext& context, const SetupOptions& options);

/// Asks about each other driver's file that is in its usual place. Returns whether one was carried over.
bool offer_imports(const CommandContext& context, const SetupOptions& options);

enum class Sockets { all, ask_which };

/// Adds a port for each socket of a board that has several. Throws Error.
void set_up_board(const CommandContext& context, const SetupOptions& options, const WiringPreset& board,
                  Sockets sockets);

} // namespace joybridge
