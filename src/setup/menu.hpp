#pragma once

#include "base/prompter.hpp"
#include "model/config.hpp"

namespace joybridge {

/// What the owner has come to `setup` for.
struct MenuAction {
    enum class Kind { add, try_out, change, options, profile, rename, remove };

    Kind kind;
    std::string subject; ///< A type for `add`, and otherwise a port's name.
};

/// The first question. Both throw Error if the input ends.
MenuAction ask_for_action(Prompter& owner, const Config& config);
/// An empty answer gives `usual`.
std::string ask_for_type(Prompter& owner, const char* question, const std::string& usual);

} // namespace joybridge
