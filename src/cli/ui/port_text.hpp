#pragma once

#include "base/text.hpp"
#include "model/status.hpp"

/// The service's status as text.
namespace joybridge::cli {

std::string service_summary(const Status& status);
std::string port_title(const PortStatus& port);
Strings port_details(const PortStatus& port, std::size_t width);
/// The controls and the original machine's values, on one line. Scripts read this, so its form must not change.
std::string port_line(const PortStatus& port);
/// Every port's position in a box, with its details beside it. The boxes shrink to fit `rows` if they can.
Strings draw_ports(const std::vector<PortStatus>& ports, int rows, int columns);

} // namespace joybridge::cli
