#pragma once

#include "config/edit/section.hpp"
#include "config/read/incompatible_settings.hpp"
#include "config/toml/toml_text.hpp"
#include "model/config.hpp"

namespace joybridge {

/// Changing a port's settings. Each function throws UsageError.

/// Gives a port the wires of `fixed`, and the `invert`, `spring` and `pedal` of its axes.
std::string with_wiring(const std::string& config, const Port& old, const Port& fixed);

struct Edited {
    std::string text;
    std::vector<IncompatibleSetting> dropped;
};

/// Takes away each setting that the port cannot have after an edit. The keys in `kept` are never taken away.
Edited without_incompatible(const std::string& config, const std::string& name, const Strings& kept);

/// The same for the settings of one of its profiles.
Edited without_incompatible_in_profile(const std::string& config, const std::string& name,
                                       const std::string& profile, const Strings& kept);

} // namespace joybridge
