// The editor's rows that say how a profile is chosen with no keyboard at hand.

#include "config/read/chords.hpp"
#include "config/read/game_patterns.hpp"
#include "config/read/remapping.hpp"
#include "setup/editor.hpp"

#include <fmt/format.h>

namespace joybridge {

namespace {

void add_games_row(Editing& editing, EditorRows& rows) {
    const Strings patterns =
        game_patterns(setting_at(editing.draft.config().text, path_of(editing.names[0], editing.profile)));
    const std::string present = patterns.empty() ? "none" : join(patterns);
    rows.push_back(
        {"games", patterns.empty() ? "none: no game starts with this profile by itself" : present,
         [&editing, present] {
             editing.owner().say(
                 "Name the files of the games that are to start with this profile, with a comma between two. A * "
                 "stands for any text, as in *pac*man*. To have none at all, type only none.");
             editing.until_accepted([&] {
                 const std::string answer = editing.owner().ask("Which games?", present);
                 Strings quoted;
                 for (const std::string& pattern : split(answer, ','))
                     quoted.push_back(toml_string(trim(pattern)));
                 if (answer != present)
                     editing.change({{"games", normalize(answer) == "none" ? "" : "[" + join(quoted) + "]"}});
             });
         }});
}

void set_chord(const Editing& editing, const std::string& controls) {
    for (const std::string& name : editing.names) {
        editing.draft.remove_chords_for(name, editing.profile);
        if (controls == "none")
            continue;
        const Port port = editing.draft.port(name);
        try {
            const Chord chord = chord_of({controls}, port);
            for (const Chord& other : port.output.chords)
                if (other.has_the_controls_of(chord))
                    throw UsageError("another chord has those controls", "Choose other controls.");
        } catch (const ConfigError& error) {
            throw error.in_file("");
        }
        editing.draft.change(name, "",
                             {{"chords." + controls, fmt::format("{{ send = {}, taps = 2, hold_ms = 1000 }}",
                                                                 toml_string("profile:" + editing.profile))}});
    }
}

void add_switch_row(Editing& editing, EditorRows& rows) {
    std::string present = "none";
    for (const Setting table = setting_at(editing.draft.config().text, {"port", editing.names[0], "chords"});
         const Setting& chord : table.items)
        if (profile_chosen_by(chord) == editing.profile)
            present = chord.key;
    rows.push_back(
        {"switch",
         present == "none" ? "none: no chord switches to this profile" : present + " switches to it and back",
         [&editing, present] {
             editing.owner().say(
                 fmt::format("To switch to this profile, you tap some controls together twice, and then hold them "
                             "for a second. The same again goes back. The port's controls are: {}. Join them with "
                             "a plus sign, as in up+right, or type none.",
                             join(control_names(editing.draft.port(editing.names[0])))));
             editing.until_accepted([&] {
                 if (const std::string answer = editing.owner().ask("Which controls?", present); answer != present)
                     set_chord(editing, join(words(normalize(answer)), ""));
             });
         }});
}

} // namespace

void add_profile_rows(Editing& editing, EditorRows& rows) {
    add_games_row(editing, rows);
    add_switch_row(editing, rows);
}

} // namespace joybridge
