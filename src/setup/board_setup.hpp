#pragma once

#include "setup/setup.hpp"

namespace joybridge {

enum class Sockets { all, ask_which };

/// Adds a port for each socket of a board that has several. Throws Error.
void set_up_board(const CommandContext& context, const SetupOptions& options, const WiringPreset& board,
                  Sockets sockets);

} // namespace joybridge
