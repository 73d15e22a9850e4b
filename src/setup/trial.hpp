#pragma once

#include "config/mend.hpp"
#include "service/context.hpp"
#include "service/station.hpp"

namespace joybridge {

/// A control that did not answer, or did so in a way that moving pins in the config cannot mend.
struct Failure {
    enum class Kind {
        silent,   ///< Nothing came from its wire.
        one_way,  ///< Its pot moved, but only to one side of where it rested.
        confused, ///< Its answers contradict each other.
    };

    Kind kind;
    std::string name;
    std::size_t port;
    const Signal* signal; ///< Null if it has no wire of its own.
};

struct TrialResult {
    enum class End {
        complete,
        until_mended, ///< It stopped early, and is worth repeating once the findings are in the config.
        hopeless,     ///< It stopped early, and the owner has been told what to check.
    };

    End end = End::complete;
    std::vector<Finding> findings;
    std::vector<Failure> failures;
    /// If this is set, nothing was tried: the owner wants the port to be of this model, as that is what answers.
    std::string model;
    /// The same for another type that uses the same socket.
    const Stick* other_type = nullptr;
};

/// What a way of reading works with, for its own part of a trial. Its port is the station's first.
struct TrialStage {
    Prompter& owner;
    Station& station;
    bool offers_changes; ///< Whether it may offer another model or type.
    TrialResult& result;
};

/// Asks for each control of the ports of one plug, and sees which input answers. Throws Error.
TrialResult try_controls(const Context& context, const std::vector<Port>& ports, const Plan& plan,
                         bool offers_model);

} // namespace joybridge
