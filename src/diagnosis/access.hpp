#pragma once

#include "base/error.hpp"

#include <optional>

namespace joybridge {

inline constexpr const char* service_user = "joybridge";

/// Why the packaged service cannot open a device node, if it cannot. `keyword` is what a udev rule about it would
/// say.
std::optional<Error> service_access_problem(const std::string& node, std::string_view keyword);

/// Why the person at this terminal, through sudo or not, cannot open a joystick, if they cannot.
std::optional<Error> player_access_problem(const std::string& node);

/// If this config has port expanders, has udev give the packaged service their I2C bus. That works only for root.
void let_service_reach_expanders(const std::string& config_path);

} // namespace joybridge
