#pragma once

#include "base/prompter.hpp"
#include "service/hardware.hpp"
#include "service/paths.hpp"

namespace joybridge {

/// What a command works with: the owner's files, the board, and the owner.
struct Context {
    Paths paths;
    Hardware& hardware;
    Prompter& owner;
};

} // namespace joybridge
