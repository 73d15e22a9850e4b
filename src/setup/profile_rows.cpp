// The editor's rows that say how a profile is chosen with no keyboard at hand.

#include "config/read/chords.hpp"
#include "config/read/remapping.hpp"
#include "setup/settings.hpp"

#include <fmt/format.h>

namespace joybridge {

namespace {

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
    const bool has_games = !value_in_force(editing, "games").empty();
    rows.push_back(setting_row(editing, "games", "games",
                               has_games ? "" : "none: no game starts with this profile by itself"));
    add_switch_row(editing, rows);
}

} // namespace joybridge
