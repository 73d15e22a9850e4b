#pragma once

#include "base/prompter.hpp"
#include "base/user.hpp"
#include "games/game_mapping.hpp"

namespace joybridge {

/// A program that has to be told about each controller, in files that belong to the owner. Its methods expect to
/// have only that owner's rights, and throw Error.
class Frontend : public NonCopyable {
public:
    /// For a sentence, such as "RetroArch".
    [[nodiscard]] virtual std::string title() const = 0;
    [[nodiscard]] virtual bool is_installed() const = 0;

    /// A setting of its own that keeps it from using what we tell it, if it has one.
    [[nodiscard]] virtual std::optional<Error> obstacle() const { return std::nullopt; }
    /// Whether it has settings that fit this controller, whoever made them.
    [[nodiscard]] virtual bool knows(const GameMapping& mapping) const = 0;
    /// Whether it has settings of ours, which nobody has changed, under this controller's name.
    [[nodiscard]] virtual bool has_ours_for(const GameMapping& mapping) const = 0;

    /// Takes our settings away from the controllers that have `gone`, and gives them to those that are `wanted`.
    /// Those come with all of their layouts. What the owner has changed stays.
    virtual void update(Prompter& owner, const std::vector<GameMapping>& gone,
                        const std::vector<GameMapping>& wanted) = 0;
};

/// The kernel's driver of a real Xbox 360 pad can make its triggers two more buttons, as it does on RetroPie 4.8.
/// Settings that were made for such a pad have our pad's name, but other numbers.
inline constexpr const char* xbox360_start_button = "7";
inline Error misfit_for_xbox360(const std::string& frontend) {
    return {frontend +
                " has settings for a real Xbox 360 pad whose buttons have other numbers than ours, so Start and "
                "other buttons would be wrong",
            "Those settings are left as they are. Change the port's `output` to gamepad. If you have no real pad "
            "of that "
            "kind, you can instead delete them, and run `joybridge mappings --install`."};
}

} // namespace joybridge
