#pragma once

#include "config/edit/fix_wiring.hpp"
#include "service/command_context.hpp"
#include "service/runtime/runtime.hpp"

namespace joybridge {

/// A control that did not answer, or did so in a way that moving pins in the config cannot fix.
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
        until_fixed, ///< It stopped early, and is worth repeating once the findings are in the config.
        hopeless,    ///< It stopped early, and the owner has been told what to check.
    };

    End end = End::complete;
    std::vector<FoundControl> findings;
    std::vector<Failure> failures;
    /// If this is set, nothing was tried: the owner wants the port to have this controller, as that is what
    /// answers.
    const ControllerType* other_controller = nullptr;
};

/// Asks for each control of the ports of one plug, and sees which input answers. Throws Error.
TrialResult try_controls(const CommandContext& context, const std::vector<Port>& ports, const Config& config,
                         bool offers_model);

/// Asks for the mouse to be moved along each axis, and sees which lines change. That tells an Amiga mouse from
/// an Atari one, and finds wires that are exchanged or broken. With `offers_type`, it may offer to change the port
/// to the type that
/// answers. The mouse is the first port of the runtime.
void try_mouse_movement(Prompter& owner, Runtime& runtime, bool offers_type, TrialResult& result);

} // namespace joybridge
