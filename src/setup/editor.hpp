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
    void change(const ConfigDraft::Changes& changes) const;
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

/// Which controller it is. A profile has these rows too.
void add_controller_rows(Editing& editing, EditorRows& rows);
/// What is soldered.
void add_circuit_rows(Editing& editing, EditorRows& rows);
/// What games see.
void add_game_rows(Editing& editing, EditorRows& rows);
/// How a profile is chosen with no keyboard at hand.
void add_profile_rows(Editing& editing, EditorRows& rows);
/// Gives each keyboard among the ports keys that no other port sends.
void give_keys_of_their_own(const Editing& editing);

/// Shows every setting with its value, and lets the owner change them until they accept them. Throws Error.
CommitDecision run_editor(Editing& editing);

} // namespace joybridge
