#pragma once

#include "setup/draft.hpp"

namespace joybridge {

/// Everything that an owner can choose for a new port. Questions, flags and imports each fill one of these, and
/// add_port() turns it into config. What is left empty gets its usual value there.
struct PortChoice {
    std::string name;
    ControllerChoice controller;
    /// Ports that are to go, to make room for this one.
    Strings replaces;
    /// It has two axes and two buttons at most, so the plug's other pins stay free for a second stick.
    bool half_plug = false;
    bool springs_back = true;
    bool chords = false;
    /// Whether to change the codes of its left and top buttons to those that SDL expects.
    bool buttons_by_place = false;
};

/// Adds the port to the draft, and returns its name. A port of the same name must be among those that it replaces,
/// and gives it its pins and fixes unless the choice has other pins. Throws Error.
std::string add_port(ConfigDraft& draft, PortChoice choice);

// Whoever fills a choice can use these to see what add_port() would do. Each throws UsageError.

/// The `output` that most games take.
inline const char* usual_use(const ControllerType& controller) {
    return controller.is_endless() ? "mouse" : "gamepad";
}
/// The first of player1, player2 and so on that is free.
std::string usual_name(const Config& config);
/// The draft as it would be without the ports that the choice replaces.
ConfigDraft with_room(ConfigDraft draft, const PortChoice& choice);
/// The pins that are soldered already, if the port that it replaces has a circuit that suits it. Otherwise empty.
std::string kept_pins(const ConfigDraft& draft, const PortChoice& choice);
/// If the choice replaces a port that has a universal socket, and has no pins of its own, this puts it in that
/// socket.
void keep_universal_socket(const ConfigDraft& draft, PortChoice& choice);

/// Those, or else free pins.
std::string usual_pins(const ConfigDraft& draft, const PortChoice& choice);
/// The port that the choice gives when it is the only one.
Port preview(const ConfigDraft& draft, const PortChoice& choice);

struct Clash {
    std::string port;
    std::string cause;
};
/// A port that the choice does not replace, and that has one of its pins.
std::optional<Clash> first_clash(const ConfigDraft& draft, const PortChoice& choice);

/// The choice for the same socket as the old port's: the same player and the same connector, unless others are
/// named.
ControllerChoice in_socket_of(const Port& old, ControllerChoice choice);

/// Fills in the capacitor that suits this board, if the board can be measured.
void choose_capacitor(const ConfigDraft& draft, ControllerChoice& choice);

/// The lines that give a pad's left and top buttons the codes that SDL expects.
std::string lines_for_buttons_by_place(const Port& port);

/// What the owner is told when a port's soldered circuit no longer serves.
std::string how_to_rewire(const Port& old);

} // namespace joybridge
