#pragma once

#include "setup/draft.hpp"

namespace joybridge {

/// What is known of a new port from flags, an import or the first answers. All else gets its usual value.
struct NewPort {
    std::string name;
    ControllerChoice controller;
    bool pair = false;
    bool chords = false;
    bool learn = false; ///< Its pins are to be found by listening.
    /// Says whether a port that is in the way may go. It is given the reason.
    std::function<bool(const std::string&)> may_replace = [](const std::string&) { return false; };

    /// Most analog sticks have only two axes and two buttons, which leaves the plug's other pins for a second
    /// stick.
    [[nodiscard]] bool takes_half_a_plug() const {
        return pair || controller.player == 2 || controller.model.empty();
    }
};

/// Adds the port or the pair to the draft, and returns their names. A port of the same name gives it its circuit,
/// as far as that serves. Throws Error.
Strings add_ports(ConfigDraft& draft, const NewPort& wanted);

/// Removes each other port that has a pin of this one. Throws UsageError if one may not go.
void make_room_for(ConfigDraft& draft, const Port& port,
                   const std::function<bool(const std::string&)>& may_replace);

/// The `output` that most games take. Kodi knows only an Xbox 360 pad without its wizard.
const char* usual_output(const ControllerType& controller);

} // namespace joybridge
