#pragma once

#include "base/prompter.hpp"
#include "service/paths.hpp"
#include "service/runtime/hardware.hpp"

namespace joybridge {

/// What a command works with: the owner's files, the board, and the owner.
struct CommandContext {
    Paths paths;
    Hardware& hardware;
    Prompter& owner;
};

} // namespace joybridge
