#pragma once

#include "config/edit/section.hpp"
#include "config/read/incompatible_settings.hpp"
#include "config/toml/toml_text.hpp"
#include "model/config.hpp"

namespace joybridge {

// Changing a port's settings. Each function throws UsageError.

/// Writes those keys of the port's Wiring in which `wanted` differs from `old`.
std::string with_wiring(const std::string& config, const Port& old, const Port& wanted);

/// The same for the `invert`, `spring` and `pedal` of its axes. They go to the profile that names the controller,
/// if one does.
std::string with_axis_options(const std::string& config, const Port& old, const Port& wanted);

/// The settings that a port, or one of its profiles, cannot have after an edit. Their paths start at the top of the
/// config. The keys in `kept` are never among them.
std::vector<IncompatibleSetting> incompatible_settings(const std::string& config, const std::string& name,
                                                       const std::string& profile, const Strings& kept);

/// The path of a port's table or, if that is named, of its profile's.
Strings path_of(const std::string& port, const std::string& profile = "");

} // namespace joybridge
