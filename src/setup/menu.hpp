#pragma once

#include "base/prompter.hpp"
#include "model/config.hpp"

namespace joybridge {

/// What the owner has come to `setup` for.
struct MenuAction {
    enum class Kind { add, try_out, change, profile, rename, remove, quit };
    Kind kind;
    std::string subject; ///< A type or a board for `add`, and otherwise a port's name.
};

/// The first question. Throws Interrupted.
MenuAction ask_for_action(Prompter& owner, const Config& config);

} // namespace joybridge
