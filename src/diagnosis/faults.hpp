#pragma once

#include "base/error.hpp"
#include "model/config.hpp"
#include "model/status.hpp"

/// What `doctor` and `setup` say about a wire that misbehaves.
namespace joybridge {

/// "Its wire runs from plug pin 3 to header pin 38 (GPIO20)."
std::string trace_wire(const Port& port, const Wire& wire, const Config& config);

/// What to check first when no control of a port answers.
std::string likeliest_cause_of_silence(const Port& port, const Config& config);

/// What is wrong with an axis. The cause is worded to follow the axis's name.
std::optional<Error> axis_fault(const AxisStatus& axis);
/// The same for what the decoder makes up for, but is better repaired.
std::vector<Error> axis_wear(const AxisStatus& axis);
/// Why a stick that has chips does not play.
std::optional<Error> link_fault(const PortStatus& port);
/// What to do if an axis that is taken for a stick's is really a pedal.
std::string pedal_advice(const std::string& port, const std::string& axis);

} // namespace joybridge
