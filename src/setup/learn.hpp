#pragma once

#include "config/plan.hpp"
#include "control/client.hpp"
#include "gpio/line.hpp"
#include "service/context.hpp"

namespace joybridge {

/// The service takes its lines back when this connection closes. There is none if it is not running. Throws Error.
std::optional<ControlClient> borrow_lines(const Context& context);

/// How long a control is waited for once the input has ended.
inline constexpr Duration control_patience = 15s;

/// Asks for each switch in turn and sees which pin it pulls low. Throws Error.
std::vector<Wire> learn_wires(const Context& context, const Stick& stick, const Plan& plan);

} // namespace joybridge
