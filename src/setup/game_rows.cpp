// The editor's rows that say what games see.

#include "config/read/remapping.hpp"
#include "setup/chord_offer.hpp"
#include "setup/editor.hpp"
#include "setup/keyboard_keys.hpp"
#include <algorithm>
#include <fmt/format.h>

namespace joybridge {

namespace {

/// The setting as the profile has it, or else as the port has it. It has no items if neither does.
Setting table_in_force(const Editing& editing, const char* key) {
    for (const std::string& profile : {editing.profile, std::string()})
        if (const Setting table = setting_at(editing.draft.config().text, path_of(editing.names[0], profile));
            table.find(key) != nullptr)
            return *table.find(key);
    return {};
}

/// The value that takes a table away. A profile needs an empty table to undo the port's own.
std::string no_table(const Editing& editing, const char* key) {
    return !editing.profile.empty() &&
                   setting_at(editing.draft.config().text, path_of(editing.names[0])).find(key) != nullptr
               ? "{}"
               : "";
}

void add_output_row(Editing& editing, const Port& port, EditorRows& rows) {
    // For a stick with eight directions, a joystick and a gamepad are the same.
    const std::string present = port.output.eight_way && port.output.kind == OutputKind::joystick
                                    ? "gamepad"
                                    : output_names.at(static_cast<std::size_t>(port.output.kind));
    NamedValues outputs{{"gamepad", "any game sees it"},
                        {"keyboard", "it sends keys"},
                        {"mouse", "it moves the pointer, as a spinner does in an emulator"}};
    if (!port.output.eight_way)
        outputs.emplace_back("joystick", "for flight simulators, Wine and DOSBox, but not every game");
    if (present == "pointer")
        outputs.emplace_back("pointer", "it puts the pointer where the stick points");

    rows.push_back(choice_row(editing.owner(), "output", outputs, present, "How will it be used?",
                              [&editing](const std::string& chosen) {
                                  editing.change({{"output", toml_string(chosen)}});
                                  give_keys_of_their_own(editing);
                              }));
}

void set_keys(const Editing& editing, const Port& port, const KeyboardKeys& keys) {
    if (keys != port.output.keys)
        editing.draft.change(port.name, editing.profile, {{"keys", table_of_pairs(pairs_of(port, keys, false))}});
}

void add_key_rows(Editing& editing, EditorRows& rows) {
    for (std::size_t place = 0; place < editing.names.size(); ++place)
        if (const Port port = editing.port(place); port.output.kind == OutputKind::keyboard)
            rows.push_back(
                {place == 0 ? "keys" : "keys 2", pairs_of(port, port.output.keys, true), [&editing, port] {
                     editing.until_accepted([&] {
                         set_keys(
                             editing, port,
                             with_typed(port.output.keys,
                                        editing.owner().ask("Type the keys to change, as in up=W, down=S:", "")));
                     });
                 }});
}

void add_chords_row(Editing& editing, const Port& port, EditorRows& rows) {
    const ChordOffer offer = chords_for(port);
    Strings chords;
    for (const Setting table = port.output.chords.empty() ? Setting() : table_in_force(editing, "chords");
         const Setting& chord : table.items)
        chords.push_back(fmt::format("{} sends {}", chord.key,
                                     chord.kind == Setting::Kind::table ? chord.find("send")->value : chord.value));
    if (chords.empty() && offer.lines.empty())
        return;
    rows.push_back(
        {"chords", chords.empty() ? "none: no held controls stand in for Start or Esc" : join(chords),
         [&editing, offer, has_some = !chords.empty()] {
             editing.owner().say("A chord is a combination of controls that stands in for a missing button. " +
                                 (has_some ? "" : offer.description));
             if (editing.owner().ask_yes(has_some ? "Keep these chords?" : "Add these chords?", has_some) ==
                 has_some)
                 return;
             if (has_some)
                 editing.change({{"chords", no_table(editing, "chords")}});
             else
                 for (const Setting offered = setting_at(offer.lines, {"chords"});
                      const Setting& chord : offered.items)
                     editing.change({{"chords." + chord.key, inline_toml(chord)}});
         }});
}

/// A row for `remap` or `autofire`. `in_force` has the controls that the port's controller can use.
template <typename Controls>
void add_table_row(Editing& editing, const char* key, const Controls& in_force, const std::string& meaning,
                   const std::string& how, EditorRows& rows) {
    const Port port = editing.port();
    Strings pairs;
    for (const Setting& item : table_in_force(editing, key).items)
        if (std::ranges::count(control_names(port), normalize(item.key)) != 0 &&
            in_force.contains(control_named(item, item.key, port)))
            pairs.push_back(item.key + "=" + item.value);
    const std::string present = pairs.empty() ? "none" : join(pairs);
    rows.push_back(
        {key, pairs.empty() ? "none: " + meaning : present, [&editing, key, how, present] {
             editing.owner().say(how + " Put a comma between two of those. To have none at all, type only none.");
             editing.until_accepted([&] {
                 if (const std::string answer = editing.owner().ask("Which controls?", present); answer != present)
                     editing.change(
                         {{key, normalize(answer) == "none" ? no_table(editing, key) : table_of_pairs(answer)}});
             });
         }});
}

void add_diagonals_row(Editing& editing, const Port& port, EditorRows& rows) {
    if (port.controller().is_endless() || !port.controller().sprung)
        return;
    rows.push_back(
        {"diagonals",
         port.output.four_way ? "no: it has four directions, for a game such as Pac-Man"
                              : "yes: up and left can be pushed together",
         [&editing, port] {
             ConfigDraft::Changes changes{{"four_way", port.output.four_way ? "false" : "true"}};
             if (!port.output.four_way && !port.output.eight_way && port.output.kind != OutputKind::keyboard) {
                 editing.owner().say("For that, the stick becomes digital: each direction is only on or off.");
                 changes["digital"] = "true";
             } else if (port.output.four_way && port.output.eight_way && port.controller().has_pots() &&
                        !port.controller().eight_way &&
                        editing.owner().ask_yes("The stick is digital. Make it analog again?", true)) {
                 changes["digital"] = "false";
             }
             editing.change(changes);
         }});
}

void add_frontends_row(Editing& editing, EditorRows& rows) {
    if (!editing.profile.empty() || !can_offer_frontends(editing.draft.config()))
        return;
    Strings programs;
    if (editing.frontends.menu)
        programs.emplace_back("this system's menu");
    if (editing.frontends.retroarch)
        programs.emplace_back("RetroArch");
    rows.push_back(
        {"menus",
         programs.empty() ? "no menu or RetroArch is to be set up for it now"
                          : "set it up for " + join(programs, " and "),
         [&editing] { editing.frontends = ask_for_frontends(editing.owner(), editing.draft.config(), {}); }});
}

} // namespace

void give_keys_of_their_own(const Editing& editing) {
    // The last goes first, so that the first stick of a pair keeps the usual keys.
    for (std::size_t place = editing.names.size(); place-- > 0;)
        if (const Port port = editing.port(place); port.output.kind == OutputKind::keyboard)
            set_keys(editing, port,
                     keys_apart_from_others(port, editing.draft.with_profile_chosen(editing.profile)));
}

void add_game_rows(Editing& editing, EditorRows& rows) {
    const Port port = editing.port();
    add_output_row(editing, port, rows);
    add_key_rows(editing, rows);
    add_chords_row(editing, port, rows);
    if (const Strings controls = remappable_controls(port); !controls.empty()) {
        const std::string example = port.buttons().empty() ? controls.back() : port.buttons()[0]->name;
        const std::string list = "Its controls are: " + join(controls) + ". ";
        add_table_row(
            editing, "remap", port.output.remap, "each control acts as itself",
            list +
                fmt::format(
                    "A control can act as another direction or button, as in {}=b, or as nothing, as in {}=none.",
                    example, controls[0]),
            rows);
        add_table_row(
            editing, "autofire", port.output.autofire, "no control repeats while it is held",
            list +
                fmt::format("Autofire repeats a held control from 1 to 30 times a second, as in {}=10.", example),
            rows);
    }
    add_diagonals_row(editing, port, rows);
    add_frontends_row(editing, rows);
}

} // namespace joybridge
