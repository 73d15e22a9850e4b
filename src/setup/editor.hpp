#pragma once

#include "setup/commit.hpp"
#include "setup/game_files.hpp"

namespace joybridge {

/// What is on the editor's screen: one port or a pair, with their own settings or with those of a profile.
struct Editing {

    ConfigDraft& draft;
    Strings names;
    std::string profile;
    bool is_new = false;
    /// The port as it was when its stick answered on its pins, if that is how the pins were found.
    std::optional<Port> found;
    Frontends frontends;

    [[nodiscard]] Prompter& owner() const { return draft.context().owner; }
    /// With the profile in force.
    [[nodiscard]] Port port(std::size_t place = 0) const {
        return *draft.with_profile_chosen(profile).find(names.at(place));
    }
    /// Changes these keys on each of the ports.
    void change(const Changes& changes) const;
    /// Calls `ask` again, after undoing its work and saying why, for as long as it throws UsageError.
    void until_accepted(const std::function<void()>& ask);
};

/// One line of the screen.
struct EditorRow {
    std::string label;
    std::string value;
    std::function<void()> change; ///< It asks whatever it needs to know. Throws UsageError.
};
using EditorRows = std::vector<EditorRow>;

/// Each value that a setting can have, with what it means.
using NamedValues = std::vector<std::pair<std::string, std::string>>;
/// A row that lists its values, and calls `set` if another one is chosen.
EditorRow choice_row(Prompter& owner, const char* label, const NamedValues& values, const std::string& present,
                     const std::string& question, const std::function<void(const std::string&)>& set);

/// A row for one key. It shows the value, and then `remark`.
EditorRow setting_row(Editing& editing, const char* label, const std::string& key, const std::string& remark);

/// Which controller it is. A profile has these rows too.
void add_controller_rows(Editing& editing, EditorRows& rows);
/// Gives the port another controller, in the circuit that it has if that serves.
void set_controller(Editing& editing, const ControllerChoice& choice);
/// What is soldered.
void add_circuit_rows(Editing& editing, EditorRows& rows);
/// What games see.
void add_game_rows(Editing& editing, EditorRows& rows);
/// How a profile is chosen with no keyboard at hand.
void add_profile_rows(Editing& editing, EditorRows& rows);
/// Gives each keyboard among the ports keys that no other port sends.
void give_keys_of_their_own(const Editing& editing);

/// Adds what follows from the owner's choices, by whichever route they were made. `before` is the controller that
/// the port had.
void complete(const Editing& editing, const ControllerType& before);
/// The same for ports that have just been added.
void complete_new_ports(ConfigDraft& draft, const Strings& names);

/// Shows every setting with its value, and lets the owner change them until they accept them. Throws Error.
CommitDecision run_editor(Editing& editing);

} // namespace joybridge
