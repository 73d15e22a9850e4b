#pragma once

#include "setup/new_port.hpp"

namespace joybridge {

// The few questions that have no safe default, and so come before the editor. The editor asks them again on
// request.

/// Lists the types, and returns the one that is chosen. An empty answer gives `usual`.
std::string ask_for_type(Prompter& owner, const std::string& usual);
/// Shows the list of types.
void list_types(Prompter& owner);
/// The type that an answer names, by its name or its number in that list. Otherwise it says why there is none.
std::optional<std::string> type_in(Prompter& owner, const std::string& answer);

/// An empty string stands for the plain model, or the usual plug.
std::string ask_for_model(Prompter& owner, const std::string& type, const std::string& present);
std::string ask_for_connector(Prompter& owner, const std::string& type, const std::string& present);

PanelButtons ask_for_panel(Prompter& owner, std::size_t present);

/// Sets `pair`, and whether the two share their wires.
void ask_for_pair(Prompter& owner, NewPort& wanted);

/// Asks whichever of these the flags leave open, and adds the ports to the draft. Returns their names. Throws
/// Error.
Strings add_by_asking(ConfigDraft& draft, NewPort wanted);

} // namespace joybridge
