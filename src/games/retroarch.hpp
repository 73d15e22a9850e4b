#pragma once

#include "games/frontend.hpp"

namespace joybridge {

/// A folder of RetroArch's controller profiles.
///
/// If its subfolder `udev` has even one profile, most versions of RetroArch ignore those in the folder itself. So
/// ours go into `udev` only if someone else's are there already.
class RetroArch final : public Frontend {
public:
    /// The folder that this person's RetroArch reads.
    explicit RetroArch(const User& user);
    /// A folder that someone has named. Our profiles always go into its `udev`.
    explicit RetroArch(const std::string& folder) : base_(folder), always_in_udev_(true) {}

    [[nodiscard]] std::string title() const override { return "RetroArch"; }
    [[nodiscard]] bool is_installed() const override { return is_installed_; }
    [[nodiscard]] bool knows(const GameMapping& mapping) const override;
    [[nodiscard]] bool has_ours_for(const GameMapping& mapping) const override;
    void update(Prompter& owner, const std::vector<GameMapping>& gone,
                const std::vector<GameMapping>& wanted) override;

    /// Writes one profile, unless the owner has changed it. Returns its path.
    std::string write(Prompter& owner, const GameMapping& mapping) const;

    /// Runs RetroPie's script, which writes a profile for this controller and switches off every other that names
    /// it. A profile that the owner has changed stays in force if it fits, and the script's own becomes one of
    /// ours. `script` and this both return whether the script worked.
    bool let_script_write(Prompter& owner, const GameMapping& mapping, const std::function<bool()>& script) const;
    /// Whether the controller has a profile that fits, other than the plain one that write() makes.
    [[nodiscard]] bool has_a_better_autoconfig(const GameMapping& mapping) const;

    /// How many profiles of other controllers are ignored only because ours are in `udev`.
    [[nodiscard]] std::size_t hidden_autoconfigs() const;
    /// Moves our profiles to where they belong.
    void repair(Prompter& owner) const;

private:
    [[nodiscard]] std::string udev() const { return base_ + "/udev"; }
    [[nodiscard]] std::string our_folder() const;

    std::string base_;
    bool always_in_udev_ = false;
    bool is_installed_ = false;
};

} // namespace joybridge
