#pragma once

#include "base/error.hpp"
#include "base/json.hpp"
#include "config/plan.hpp"

/// What `doctor` and `setup` say about a wire that misbehaves.
namespace joybridge::cli {

/// "Its wire runs from plug pin 3 to header pin 38 (GPIO20)."
std::string trace_wire(const Port& port, const Wire& wire, const Plan& plan);

/// What is wrong with an axis, going by its entry in the status. The cause follows the axis's name.
std::optional<Error> axis_fault(const Json& timing);
/// The same for what the decoder makes up for, but is better mended.
std::vector<Error> axis_wear(const Json& timing);
/// Why a stick that has chips does not play, from its port in the status.
std::optional<Error> link_fault(const std::string& name, const Json& port);

} // namespace joybridge::cli
