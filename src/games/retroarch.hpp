#pragma once

#include "games/frontend.hpp"
#include "games/retroarch_settings.hpp"

namespace joybridge {

/// A folder of RetroArch's controller profiles.
///
/// If its subfolder `udev` has even one profile, most versions of RetroArch ignore those in the folder itself. So
/// ours go into `udev` only if someone else's are there already.
class RetroArch final : public Frontend {
public:
    explicit RetroArch(RetroArchSettings settings) : settings_(std::move(settings)) {}
    /// A folder that someone has named. Our profiles always go into its `udev`.
    explicit RetroArch(const std::string& folder) : settings_{.autoconfig_folder = folder}, always_in_udev_(true) {}

    [[nodiscard]] std::string title() const override { return settings_.title; }
    [[nodiscard]] bool is_installed() const override { return settings_.is_installed; }
    [[nodiscard]] std::optional<Error> obstacle() const override { return settings_.obstacle; }
    [[nodiscard]] bool knows(const GameMapping& mapping) const override;
    [[nodiscard]] bool has_ours_for(const GameMapping& mapping) const override;
    void update(Prompter& owner, const std::vector<GameMapping>& gone,
                const std::vector<GameMapping>& wanted) override;

    /// Writes one profile, unless the owner has changed it. Returns its path.
    std::string write(Prompter& owner, const GameMapping& mapping) const;

    /// Runs RetroPie's script, which writes a profile for this controller and switches off every other that names
    /// it. A profile that the owner has changed stays in force if it fits, and the script's own becomes one of
    /// ours. So do the profiles for the port's other layouts, which are among the `wanted` ones. `script` and this
    /// both return whether the script worked.
    bool let_script_write(Prompter& owner, const GameMapping& mapping, const GameMappings& wanted,
                          const std::function<bool()>& script) const;
    /// Whether the controller has a profile that fits, other than the plain one that write() makes.
    [[nodiscard]] bool has_a_better_autoconfig(const GameMapping& mapping) const;

    /// How many profiles of other controllers are ignored only because ours are in `udev`.
    [[nodiscard]] std::size_t hidden_autoconfigs() const;
    /// Moves our profiles to where they belong.
    void repair(Prompter& owner) const;

private:
    [[nodiscard]] std::string udev() const { return base_ + "/udev"; }
    [[nodiscard]] std::string our_folder() const;

    RetroArchSettings settings_;
    std::string base_ = settings_.autoconfig_folder;
    bool always_in_udev_ = false;
};

/// Each RetroArch that this person has. If they have none, it is the one that the system would install.
std::vector<RetroArchSettings> retroarchs_of(const User& user);

} // namespace joybridge
