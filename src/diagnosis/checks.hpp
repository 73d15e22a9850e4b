#pragma once

#include "diagnosis/doctor_report.hpp"
#include "gpio/clock.hpp"
#include "model/config.hpp"
#include "model/status.hpp"

namespace joybridge {

/// The service's status, taken again and again for two seconds in which nobody is to touch the sticks.
std::vector<Status> watch_at_rest(const std::function<Status()>& read_status, Clock& clock);

/// Looks for faults in the wiring of one port of the last of those looks.
/// `config` is the config that `doctor` has read, which the service may not be playing.
void check_inputs(const std::vector<Status>& looks, const std::string& port, const Config& config,
                  DoctorReport& findings);

/// Looks at whether the menu and RetroArch of the person at the terminal know each port.
void check_games(const Config& config, DoctorReport& findings);

} // namespace joybridge
