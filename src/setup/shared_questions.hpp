#pragma once

#include "base/prompter.hpp"
#include "setup/choice.hpp"

namespace joybridge {

/// The questions that are asked both for a new port and for a change. Enter gives the value that is passed in.

/// Asks for whichever of the model and the plug the type has.
std::string ask_for_model(Prompter& owner, const std::string& type, const std::string& present);
std::string ask_for_connector(Prompter& owner, const std::string& type, const std::string& present);

/// Whether it may or may not spring back, so that the owner has to say.
inline bool may_lack_springs(const ControllerType& controller) {
    return controller.has_pots() && controller.sprung && *controller.model == '\0';
}
bool ask_if_it_springs_back(Prompter& owner, bool present);

bool ask_if_five_volts(Prompter& owner, const ControllerType& controller, bool present);
/// The port's output, as ask_for_output() names it.
std::string use_of(const Port& port);
std::string ask_for_output(Prompter& owner, const Port& port, const std::string& present);

/// Returns the chords' lines, or nothing if there are none or the owner declines them.
std::string offer_chords(Prompter& owner, const Port& port, bool usual);

/// Returns what was typed, which is empty if the owner takes the pins that are shown.
std::string ask_for_other_pins(Prompter& owner);
void show_pins(Prompter& owner, const Port& port, const std::string& sentence);

/// Calls `ask` again, after saying why, for as long as it throws UsageError.
void ask_until_accepted(Prompter& owner, const std::function<void()>& ask);

} // namespace joybridge
