#pragma once

#include "base/text.hpp"

namespace joybridge {

/// Runs a program in the foreground, and passes on the signals that would end this process. Returns its exit status
/// as a shell gives it: 128 more than a signal that killed it, 126 if it cannot be run, and 127 if it is not found.
int run_command(Strings command);

} // namespace joybridge
