#pragma once

#include "setup/draft.hpp"

namespace joybridge {

/// Asks about a port that exists, and edits it in place. Enter at a question keeps the present value, and settings
/// that are not asked about stay as they are. Throws Error.
void change_by_asking(ConfigDraft& draft, const std::string& name);

} // namespace joybridge
