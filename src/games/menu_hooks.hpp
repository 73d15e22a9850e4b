#pragma once

#include "base/prompter.hpp"
#include "base/user.hpp"

namespace joybridge {

/// The scripts that a system's menu runs before and after each game. Our lines in them apply the game's profile.
/// portable/install.sh takes the same lines out again.
class MenuHooks {
public:
    MenuHooks();

    /// Whether this system has such scripts, and one of them lacks our lines.
    [[nodiscard]] bool are_missing() const;
    /// Whether only the script that runs after a game lacks them, as when another installer has replaced it.
    [[nodiscard]] bool never_end_a_game() const;
    /// Keeps the owner's own lines. Throws Error.
    void install(Prompter& owner) const;

private:
    struct Hook {
        std::string path;
        std::string lines;

        [[nodiscard]] bool is_missing() const;
    };

    std::vector<Hook> hooks_;
};

} // namespace joybridge
