#pragma once

#include "config/toml/toml_values.hpp"

namespace joybridge {

/// A new value for a key such as "output" or "buttons.x". The value is TOML, and an empty one takes the key away.
struct Change {
    std::string key;
    std::string value;

    bool operator==(const Change&) const = default;
};
using Changes = std::vector<Change>;

/// Changing the lines of a config while keeping what its owner wrote. A path is a list of keys, such as "port",
/// "player1" and "pins". A port that has no [port.NAME] section of its own is first given one.

/// Gives the setting at this path a value, which is TOML. A value that is there is replaced in place, and
/// an empty value takes the setting away.
std::string with_setting(const std::string& config, const Strings& path, const std::string& value);
/// Makes these changes to the table at this path, in their order.
std::string with_changes(std::string config, const Strings& path, const Changes& changes);
/// Turns the setting at this path into a comment.
std::string with_setting_switched_off(const std::string& config, const Strings& path);

/// Turns a port's lines into comments.
std::string without_port(const std::string& config, const std::string& name);

std::string with_name(const std::string& config, const std::string& old_name, const std::string& new_name);

/// Adds a section at the end or, so that players keep their order, above that of the port `before`.
std::string with_section(const std::string& config, const std::string& section, const std::string& before = "");

/// Adds an empty section for a profile, after the port's other lines.
std::string with_profile(const std::string& config, const std::string& name, const std::string& profile);
/// Moves whole sections, each with the comments just above it. `names` must have every port.
std::string with_ports_in_order(const std::string& config, const Strings& names);
/// Sets a key at the top of the config, which must not have that key yet.
std::string with_top_key(const std::string& config, const std::string& key, const std::string& value);

/// The setting at this path. It is an empty table if there is none.
Setting setting_at(const std::string& config, const Strings& path);
Setting setting_at(const Setting& root, const Strings& path);

} // namespace joybridge
