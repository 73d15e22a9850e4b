#pragma once

#include "base/text.hpp"
#include <functional>

namespace joybridge {

/// The list that exec takes. It points into `command`.
std::vector<char*> exec_arguments(Strings& command);

/// Runs a program in the foreground, and passes on the signals that would end this process. Returns its exit status
/// as a shell gives it: 128 more than a signal that killed it, 126 if it cannot be run, and 127 if it is not found.
///
/// Under sudo, the program runs as the person who typed that, with their groups and their home. `meanwhile` is
/// called twice a second for as long as the program runs.
int run_command(Strings command, const std::function<void()>& meanwhile);

} // namespace joybridge
