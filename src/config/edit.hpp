#pragma once

#include "config/lines.hpp"
#include "config/misfits.hpp"
#include "config/plan.hpp"
#include "config/section.hpp"

namespace joybridge {

/// Changing a port's settings. Each function throws UsageError.

/// Gives a port the wires of `mended`, and the `invert`, `spring` and `pedal` of its axes.
std::string with_wiring(const std::string& config, const Port& old, const Port& mended);

struct Edited {
    std::string text;
    std::vector<Misfit> dropped;
};

/// Takes away each setting that the port cannot have after an edit. The keys in `kept` are never taken away.
Edited without_misfits(const std::string& config, const std::string& name, const Names& kept);

/// The same for the settings of one of its profiles.
Edited without_misfits_of_profile(const std::string& config, const std::string& name, const std::string& profile,
                                  const Names& kept);

} // namespace joybridge
