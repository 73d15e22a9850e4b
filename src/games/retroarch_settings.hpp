#pragma once

#include "base/error.hpp"
#include "base/user.hpp"

#include <optional>

namespace joybridge {

/// The value of a key in one of RetroArch's files, as RetroArch itself reads it.
std::optional<std::string> retroarch_value(const std::string& key, const std::string& text);

/// What one installation's retroarch.cfg says about controllers.
struct RetroArchSettings {
    std::string title = "RetroArch";
    std::string autoconfig_folder;
    /// A setting that keeps RetroArch from using the profiles in that folder.
    std::optional<Error> obstacle;
    bool is_installed = false;
};

/// Those of the RetroArch that comes with the system.
RetroArchSettings usual_retroarch(const User& user);
/// Those of the RetroArch that comes from Flatpak.
RetroArchSettings flatpak_retroarch(const User& user);

} // namespace joybridge
