#pragma once

#include "service/context.hpp"

namespace joybridge {

/// The config and the calibration, to and from one file. Both throw Error.
void back_up(const Context& context, const std::string& file);
void restore_backup(const Context& context, const std::string& file);

} // namespace joybridge
