#pragma once

#include "base/json.hpp"
#include "base/text.hpp"

/// The service's status as text.
namespace joybridge::cli {

std::string service_summary(const Json& status);
std::string port_title(const std::string& name, const Json& port);
Names port_details(const Json& port, std::size_t width);
/// The controls and the original machine's values, on one line.
std::string port_line(const Json& port);
/// Every port's position in a box, with its details beside it. The boxes shrink to fit `rows` if they can.
Names draw_ports(const Json& ports, int rows, int columns);

} // namespace joybridge::cli
