#pragma once

#include "config/toml/setting.hpp"
#include "model/config.hpp"

namespace joybridge {

/// Reads a config's text, or throws UsageError with file, line, cause and remedy.
/// A profile in `selection` that its port does not have is ignored. With no selection, every profile is checked.
Config parse_config(std::string_view bytes, const std::string& file_name, const ProfileSelection& selection = {});
/// The same, but it throws ConfigError.
Config read_config(std::string_view bytes, const ProfileSelection& selection = {});

/// The same from a file.
Config load_config(const std::string& path);
/// The same, and logs the config's warnings.
Config load_and_warn(const std::string& path);
/// Throws UsageError if there are none.
void require_ports(const Config& config);

/// The label of the chip that a config names, or an empty string. Throws ConfigError.
std::string chip_in(const Setting& root);

} // namespace joybridge
