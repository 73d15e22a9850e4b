#pragma once

#include "config/mend.hpp"

namespace joybridge::cli {

struct TrialResult {
    std::vector<Finding> findings;
    /// The controls that did not answer, or did so in a way that no config can mend.
    Names failed;
    /// If this is set, nothing was tried: the owner wants the port to be of this model, as that is what answers.
    std::string model;
};

/// Asks for each control of the ports of one plug, and sees which input answers. Throws Error.
TrialResult try_controls(const std::vector<Port>& ports, const Plan& plan, const std::string& socket,
                         bool offers_model);

} // namespace joybridge::cli
