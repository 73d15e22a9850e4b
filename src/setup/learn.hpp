#pragma once

#include "gpio/line.hpp"
#include "ipc/client.hpp"
#include "model/config.hpp"
#include "service/command_context.hpp"

namespace joybridge {

/// The service takes its lines back when this connection closes. There is none if it is not running. Throws Error.
std::optional<ControlClient> borrow_lines(const CommandContext& context);

/// How long a control is waited for once the input has ended.
inline constexpr Duration control_patience = 15s;

/// Asks for each switch in turn and sees which pin it pulls low. Throws Error.
std::vector<Wire> learn_wires(const CommandContext& context, const ControllerType& controller,
                              const Config& config);

} // namespace joybridge
