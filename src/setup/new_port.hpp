#pragma once

#include "setup/draft.hpp"

namespace joybridge {

/// What is known of a new port from flags, an import or the first answers. All else gets its usual value.
struct NewPort {
    std::string name;
    ControllerChoice controller;
    bool pair = false;
    /// It has two axes and two buttons at most, so the plug's other pins stay free for a second stick.
    bool half_plug = false;
    bool chords = false;
    bool learn = false; ///< Its pins are to be found by listening.
    /// Says whether a port that is in the way may go. It is given the reason.
    std::function<bool(const std::string&)> may_replace = [](const std::string&) { return false; };
};

/// Adds the port or the pair to the draft, and returns their names. A port of the same name gives it its circuit,
/// as far as that serves. Throws Error.
Strings add_ports(ConfigDraft& draft, const NewPort& wanted);

/// Removes each other port that has a pin of this one. Throws UsageError if one may not go.
void make_room_for(ConfigDraft& draft, const Port& port,
                   const std::function<bool(const std::string&)>& may_replace);

/// Whether the dialogue proposes that output. Kodi knows no other controller without its wizard.
bool wants_xbox360(const ControllerType& controller);

/// The `output` that most games take.
inline const char* usual_output(const ControllerType& controller) {
    return controller.is_endless() ? "mouse" : "gamepad";
}

} // namespace joybridge
