#pragma once

#include "setup/draft.hpp"

#include <exception>

namespace joybridge {

enum class CommitDecision { go_ahead, abandon };

/// What became of an edit.
struct CommitResult {
    enum class Outcome {
        abandoned, ///< Nothing was changed.
        saved,     ///< No running service reads this config.
        playing,   ///< It is saved, and the service has reloaded it.
        refused,   ///< It is saved, but the service keeps its old config.
    };

    Outcome outcome = Outcome::abandoned;
    Config config;
    std::exception_ptr refusal;

    /// A command calls this last, so that a refused reload does not cut its other work short.
    void throw_if_refused() const {
        if (refusal)
            std::rethrow_exception(refusal);
    }
};

/// The one way in which the config is changed. It waits for any other command that is changing the config, reads
/// the config, lets `edit` work on it, saves it with a backup if it has changed, and reloads the service. Throws
/// Error.
///
/// Menus read their files when a device appears, so those are written before the reload. `once_saved` is for that.
CommitResult commit(const CommandContext& context, const std::function<CommitDecision(ConfigDraft&)>& edit,
                    const std::function<void(const Config&)>& once_saved = {},
                    ConfigDraft::Start start = ConfigDraft::Start::from_the_config);

/// Keeps every other command from changing the config, for as long as the result lives.
Fd lock_config(const CommandContext& context);

} // namespace joybridge
