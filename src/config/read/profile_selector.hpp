#pragma once

#include "config/read/key_readers.hpp"
#include "model/config.hpp"

namespace joybridge {

/// Puts profiles in force. It reads only the ports whose profiles change.
class ProfileSelector {
public:
    /// `own` has no profile in force. `lines` is only for the line numbers in errors.
    explicit ProfileSelector(Config own, WireLines lines = {});

    [[nodiscard]] const Config& own() const { return own_; }

    /// Gives each port of `config` that is in the selection its profiles. `config` must have come from own(). A
    /// profile that its port does not have is ignored. Throws ConfigError.
    [[nodiscard]] Config select(Config config, const ProfileSelection& selection) const;
    /// Throws UsageError if the port, with this profile chosen, could play no chord that chooses a profile.
    void require_way_back(const std::string& port, const std::string& profile) const;

private:
    Config own_;
    Setting root_;
    WireLines lines_;
};

} // namespace joybridge
