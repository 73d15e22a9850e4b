#pragma once

#include "config/plan.hpp"
#include "config/setting.hpp"

namespace joybridge {

/// Turns a config into a plan, or throws UsageError with file, line, cause and remedy.
/// A profile in `selection` that its port does not have is ignored. With no selection, every profile is checked.
Plan parse_config(std::string_view bytes, const std::string& file_name, const Selection& selection = {});
/// The same, but it throws Mistake.
Plan read_plan(std::string_view bytes, const Selection& selection = {});

/// The same from a file.
Plan load_config(const std::string& path);
/// The same, and logs the plan's warnings.
Plan load_and_warn(const std::string& path);
/// Throws UsageError if there are none.
void require_ports(const Plan& plan);

/// The label of the chip that a config names, or an empty string. Throws Mistake.
std::string chip_in(const Setting& root);

} // namespace joybridge
