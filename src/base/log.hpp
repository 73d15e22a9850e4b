#pragma once

#include <string_view>

namespace joybridge {

void log_info(std::string_view message);
void log_warning(std::string_view message);
void log_error(std::string_view message);

} // namespace joybridge
