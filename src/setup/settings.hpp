// Any key of a port, by its name. `joybridge set` and the editor's screen both work through these.
#pragma once

#include "setup/editor.hpp"

namespace joybridge {

/// Each key that applies, with its value and its meaning, in the form of a config.
std::string list_of_settings(const Editing& editing);

/// Makes changes that are typed as KEY=VALUE. An empty value takes its key away. Throws UsageError.
void set_typed(Editing& editing, const Strings& assignments);

/// Whether this names a key that applies, such as "deadzone" or "axes.y.invert".
bool is_a_setting(const Editing& editing, const std::string& key);
/// As it would be typed. It is the default if the key is not set.
std::string value_in_force(const Editing& editing, const std::string& key);
/// Says what the key means, and asks until its new value is accepted.
void ask_for_setting(Editing& editing, const std::string& key);

/// `joybridge set`. With no assignment, it shows the settings. Throws Error.
void set_port(const CommandContext& context, const std::string& port, const std::string& profile,
              const Strings& assignments);

} // namespace joybridge
