#pragma once

#include "config/plan.hpp"
#include "service/control_client.hpp"

/// The steps of `setup` that use the pins. Each borrows them from the service if that is running, and throws Error.
namespace joybridge::cli {

/// Asks for each switch in turn and sees which pin it pulls low. No pin is driven.
std::vector<Wire> learn_wires(const Stick& stick, const Plan& plan, const std::string& socket);

/// Asks for each control in turn. Returns those that did not answer.
Names try_controls(const Port& port, const Plan& plan, const std::string& socket);

} // namespace joybridge::cli
