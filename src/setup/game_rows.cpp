// The editor's rows that say what games see.

#include "config/read/chords.hpp"
#include "config/read/profiles.hpp"
#include "config/read/remapping.hpp"
#include "config/read/usual_chords.hpp"
#include "setup/editor.hpp"
#include "setup/keyboard_keys.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace joybridge {

namespace {

/// It has no items if it is not set.
Setting setting_in_force(const Editing& editing, const char* key) {
    return setting_at(table_in_force(editing.draft.config().text, editing.names[0], editing.profile), {key});
}

/// The value that takes a setting away. A profile has to say `nothing` to undo the port's own setting.
std::string value_that_removes(const Editing& editing, const char* key, const char* nothing) {
    return !editing.profile.empty() &&
                   setting_at(editing.draft.config().text, path_of(editing.names[0])).find(key) != nullptr
               ? nothing
               : "";
}

void add_output_row(Editing& editing, const Port& port, EditorRows& rows) {
    // For a stick with eight directions, a joystick and a gamepad are the same.
    const std::string present =
        port.output.eight_way && port.output.kind == OutputKind::joystick ? "gamepad" : port.output.kind_name();
    NamedValues outputs{{"gamepad", "any game sees it"},
                        {"keyboard", "it sends keys"},
                        {"mouse", "it moves the pointer, as a spinner does in an emulator"}};
    if (!port.output.eight_way)
        outputs.emplace_back("joystick", "for flight simulators and DOSBox, but not every game");
    outputs.emplace_back("xbox360", "it poses as an Xbox 360 pad, which Kodi and Chromium know");
    if (present == "pointer")
        outputs.emplace_back("pointer", "it puts the pointer where the stick points");

    rows.push_back(choice_row(editing.owner(), "output", outputs, present, "How will it be used?",
                              [&editing](const std::string& chosen) {
                                  editing.change({{"output", toml_string(chosen)}});
                                  give_keys_of_their_own(editing);
                              }));
}

void add_key_rows(Editing& editing, EditorRows& rows) {
    for (std::size_t place = 0; place < editing.names.size(); ++place)
        if (const Port port = editing.port(place); port.output.kind == OutputKind::keyboard)
            rows.push_back(
                {place == 0 ? "keys" : "keys 2", pairs_of(port, port.output.keys, true), [&editing, port] {
                     editing.until_accepted([&] {
                         set_keys(
                             editing.draft, port,
                             with_typed(port.output.keys,
                                        editing.owner().ask("Type the keys to change, as in up=W, down=S:", "")));
                     });
                 }});
}

void remove_chords(const Editing& editing, const Strings& keys) {
    Setting rest = setting_in_force(editing, "chords");
    std::erase_if(rest.items, [&](const Setting& chord) { return std::ranges::count(keys, chord.key) != 0; });
    editing.change(
        {{"chords", rest.items.empty() ? value_that_removes(editing, "chords", "{}") : inline_toml(rest)}});
}

void add_chords_row(Editing& editing, const Port& port, EditorRows& rows) {
    const bool has_usual = port.output.usual_chords != Menu::none;
    const Menu menu = has_usual ? port.output.usual_chords : menu_here();
    Strings purposes;
    const std::string how = how_to_play(usual_chords(port, menu));
    for (const UsualChord& chord : usual_chords(port, menu))
        purposes.emplace_back(chord.purpose);
    Strings own;
    Strings keys;
    for (const Setting table = setting_in_force(editing, "chords"); const Setting& chord : table.items)
        if (profile_chosen_by(chord).empty() && !port.output.chords.empty()) {
            keys.push_back(chord.key);
            own.push_back(
                fmt::format("{} sends {}", chord.key,
                            chord.kind == Setting::Kind::table ? chord.find("send")->value : chord.value));
        }
    if (own.empty() && purposes.empty())
        return;
    Strings shown = own;
    if (has_usual && !purposes.empty())
        shown.push_back("to " + join(purposes));
    rows.push_back(
        {"chords", shown.empty() ? "none: no held controls stand in for Start or Esc" : join(shown, "; "),
         [=, &editing] {
             if (!own.empty() &&
                 !editing.owner().ask_yes("Keep these chords of your own: " + join(own) + "?", true))
                 remove_chords(editing, keys);
             if (purposes.empty())
                 return;
             editing.owner().say(how);
             if (editing.owner().ask_yes(has_usual ? "Keep these chords?" : "Add these chords?", has_usual) ==
                 has_usual)
                 return;
             const std::string off = editing.profile.empty() ? "" : toml_string("none");
             editing.change(
                 {{"usual_chords", has_usual ? off : toml_string(menu_names.at(static_cast<std::size_t>(menu)))}});
         }});
}

void add_cross_row(Editing& editing, const Port& port, EditorRows& rows) {
    if (port.output.kind == OutputKind::xbox360 && port.output.eight_way && port.controller().hats == 0)
        rows.push_back({"directions",
                        port.output.hat ? "they work the pad's direction cross" : "they work the pad's left stick",
                        [&editing, hat = port.output.hat] {
                            editing.change({{"hat", hat ? "false" : "true"}});
                        }});
}

/// SDL takes BTN_NORTH for the left button, as an Xbox pad sends it, and Firefox takes it for the top one.
void add_places_row(Editing& editing, const Port& port, EditorRows& rows) {
    constexpr std::size_t top = 2;
    if (editing.is_new || !editing.profile.empty() || !port.output.is_a_controller() ||
        port.controller().naming != ButtonNaming::by_place || !port.has(Role::button, top))
        return;
    const bool is_as_usual = !port.output.button_codes.contains(top);
    const bool suits_sdl =
        is_as_usual ? port.output.is_a_full_gamepad() : port.output.button_codes.at(top) == BTN_WEST;
    rows.push_back({"buttons",
                    suits_sdl ? "left and top are as most games expect, but not Firefox"
                              : "left and top are as Firefox expects, but not most games",
                    [&editing, port, suits_sdl] {
                        const bool becomes_usual = suits_sdl != port.output.is_a_full_gamepad();
                        Changes changes;
                        for (const Signal* button : port.buttons())
                            if (button->slot == top || button->slot == top + 1)
                                changes.push_back(
                                    {std::string("buttons.") + button->name,
                                     becomes_usual ? ""
                                                   : toml_string((button->slot == top) == suits_sdl ? "BTN_NORTH"
                                                                                                    : "BTN_WEST")});
                        editing.change(changes);
                    }});
}

void add_centre_rows(Editing& editing, const Port& port, EditorRows& rows) {
    if (!port.has_centre(axis::x) || port.controller().has_relative_axes() || !port.controller().has_axes())
        return;
    if (port.output.axes[axis::x].sprung)
        rows.push_back(setting_row(editing, "deadzone", "deadzone", "% round the centre counts as the centre"));
    if (!port.output.eight_way && port.output.kind != OutputKind::keyboard)
        rows.push_back(setting_row(editing, "curve", "curve",
                                   port.output.axes[axis::x].curve == 1 ? ": the game gets just what the stick does"
                                                                        : ": it is gentler near its centre"));
}

/// A row for `remap` or `autofire`. `in_force` has the controls that the port's controller can use.
template <typename Controls>
void add_table_row(Editing& editing, const char* key, const Controls& in_force, const std::string& meaning,
                   const std::string& how, EditorRows& rows) {
    const Port port = editing.port();
    Strings pairs;
    for (const Setting& item : setting_in_force(editing, key).items)
        if (std::ranges::count(control_names(port), normalize(item.key)) != 0 &&
            in_force.contains(control_named(item, item.key, port)))
            pairs.push_back(item.key + "=" + item.value);
    const std::string present = pairs.empty() ? "none" : join(pairs);
    rows.push_back(
        {key, pairs.empty() ? "none: " + meaning : present, [&editing, key, how, present] {
             editing.owner().say(how + " Put a comma between two of those. To have none at all, type only none.");
             editing.until_accepted([&] {
                 if (const std::string answer = editing.owner().ask("Which controls?", present); answer != present)
                     editing.change({{key, normalize(answer) == "none" ? value_that_removes(editing, key, "{}")
                                                                       : table_of_pairs(answer)}});
             });
         }});
}

void add_diagonals_row(Editing& editing, const Port& port, EditorRows& rows) {
    if (port.controller().has_relative_axes() || !port.controller().sprung)
        return;
    rows.push_back(
        {"diagonals",
         port.output.four_way ? "no: it has four directions, for a game such as Pac-Man"
                              : "yes: up and left can be pushed together",
         [&editing, port] {
             Changes changes{{"four_way", port.output.four_way ? "false" : "true"}};
             if (!port.output.four_way && !port.output.eight_way && port.output.kind != OutputKind::keyboard) {
                 editing.owner().say("For that, the stick becomes digital: each direction is only on or off.");
                 changes.push_back({"digital", "true"});
             } else if (port.output.four_way && port.output.eight_way && port.controller().has_pots() &&
                        !port.controller().eight_way &&
                        editing.owner().ask_yes("The stick is digital. Make it analog again?", true)) {
                 changes.push_back({"digital", "false"});
             }
             editing.change(changes);
         }});
}

void add_response_row(Editing& editing, const Port& port, EditorRows& rows) {
    if (port.light_period() == 0ms)
        return;
    const auto in_ms = [](Duration period) { return fmt::format("{:g}", Micros(period) / 1ms); };
    const std::string light = in_ms(port.light_period());
    NamedValues responses{{"quickest", "it is read as often as it can be"},
                          {"lightest", "it is read every " + light + " ms, for the least load"}};
    std::string present = port.sampling.period == 0ms ? "quickest" : "lightest";
    if (port.sampling.period != 0ms && port.sampling.period != port.light_period()) {
        present = "own";
        responses.emplace_back(present,
                               "it is read every " + in_ms(port.sampling.period) + " ms, as period_ms says");
    }
    rows.push_back(choice_row(
        editing.owner(), "response", responses, present, "Which response?",
        [&editing, light](const std::string& chosen) {
            editing.change(
                {{"period_ms", chosen == "lightest" ? light : value_that_removes(editing, "period_ms", "0")}});
        }));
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
    // The last goes first, so that the first stick of a pair keeps the first player's keys.
    for (std::size_t place = editing.names.size(); place-- > 0;)
        give_keys_of_its_own(editing.draft, editing.names[place], editing.profile);
}

void add_game_rows(Editing& editing, EditorRows& rows) {
    const Port port = editing.port();
    add_output_row(editing, port, rows);
    add_places_row(editing, port, rows);
    add_cross_row(editing, port, rows);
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
    add_centre_rows(editing, port, rows);
    add_response_row(editing, port, rows);
    add_frontends_row(editing, rows);
}

} // namespace joybridge
