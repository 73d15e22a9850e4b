#pragma once

#include "diagnosis/doctor_report.hpp"
#include "model/config.hpp"

namespace joybridge {

/// Looks at whether the menu and RetroArch of the person at the terminal know each port.
void check_games(const Config& config, DoctorReport& findings);

} // namespace joybridge
