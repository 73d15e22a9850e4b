#pragma once

#include "model/status.hpp"

#include <functional>
#include <optional>

namespace joybridge::cli {

/// Returns the status as it is now, or nothing to end the view.
using StatusSource = std::function<std::optional<Status>()>;

bool has_terminal();

/// Shows the ports until the user or the source ends it: drawn on a terminal, and as lines of changes elsewhere.
void show_live(const StatusSource& source);

} // namespace joybridge::cli
