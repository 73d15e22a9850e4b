#pragma once

#include "setup/draft.hpp"

namespace joybridge {

/// What an edit of the config means for the calibration on the disk. Each function needs the config to be locked,
/// and throws Error.

/// Whether a running service reads this context's config.
bool service_reads_config(const CommandContext& context);

/// Completes a restore that was cut off after it had saved the config, and otherwise undoes it.
void settle_restore(const Paths& paths);

/// Called before the draft is saved. It changes nothing that the old config uses, so the command may be cut off at
/// any moment.
void prepare_calibration(const ConfigDraft& draft);

} // namespace joybridge
