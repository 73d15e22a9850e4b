#include "setup/editor.hpp"
#include "games/game_mapping.hpp"
#include "games/port_layouts.hpp"
#include "output/device_layout.hpp"
#include "setup/settings.hpp"
#include <algorithm>
#include <fmt/format.h>

namespace joybridge {

namespace {

constexpr std::size_t value_column = 17;

void add_name_rows(Editing& editing, EditorRows& rows) {
    for (std::size_t place = 0; place < editing.names.size(); ++place)
        rows.push_back(
            {place == 0 ? "name" : "name 2", editing.names[place], [&editing, place, name = editing.names[place]] {
                 editing.until_accepted([&] {
                     const std::string typed = editing.owner().ask_name("What is this port to be called?", name);
                     if (typed != name)
                         editing.draft.rename(name, typed);
                     editing.names[place] = editing.draft.port(typed).name;
                 });
             }});
}

/// Empty unless the answer is the name of a key, with or without an equals sign and a value.
std::function<void()> change_named(const std::string& answer, Editing& editing) {
    if (answer.find('=') != std::string::npos)
        return [answer, &editing] { set_typed(editing, {answer}); };
    if (is_a_setting(editing, answer))
        return [key = normalize(answer), &editing] { ask_for_setting(editing, key); };
    return {};
}

EditorRows rows_of(Editing& editing) {
    EditorRows rows;
    if (editing.profile.empty())
        add_name_rows(editing, rows);
    add_controller_rows(editing, rows);
    if (editing.profile.empty())
        add_circuit_rows(editing, rows);
    add_game_rows(editing, rows);
    if (!editing.profile.empty())
        add_profile_rows(editing, rows);
    rows.push_back({"more", "every other setting, such as debounce_ms", [&editing] {
                        editing.owner().show(list_of_settings(editing));
                        editing.until_accepted([&] {
                            const std::string answer = editing.owner().ask("Which setting?", "");
                            if (const auto change = change_named(answer, editing))
                                change();
                            else if (!answer.empty())
                                throw UsageError("this port has no setting \"" + printable(answer) + "\"",
                                                 "Type one of those above, or press Enter to go back.");
                        });
                    }});
    return rows;
}

std::string screen_of(const Editing& editing, const EditorRows& rows) {
    const std::string ports = join(editing.names, " and ");
    std::string text =
        "\n" +
        join(wrap(editing.profile.empty()
                      ? "These are the settings of " + ports + ". Each pin is given by its GPIO number."
                      : fmt::format("These are the settings of {} with the profile {}:", ports, editing.profile),
                  79),
             "\n");
    std::size_t number = 0;
    for (const EditorRow& row : rows)
        text +=
            fmt::format("\n {:>2} {:<{}}{}", ++number, row.label, value_column - 4,
                        join(wrap(printable(row.value), 79 - value_column), "\n" + std::string(value_column, ' ')));
    return text;
}

/// Null unless the answer is a row's number or its label.
const EditorRow* row_named(const std::string& answer, const EditorRows& rows) {
    if (const auto number = to_integer(answer); number && *number >= 1 && *number <= std::ssize(rows))
        return &rows[static_cast<std::size_t>(*number - 1)];
    const auto row = std::ranges::find(rows, answer, &EditorRow::label);
    return row != rows.end() ? &*row : nullptr;
}

/// Returns false, after saying why, if the change was refused and undone.
bool attempt(Editing& editing, const std::function<void()>& change) {
    const ConfigDraft draft = editing.draft;
    const Strings names = editing.names;
    try {
        change();
        return true;
    } catch (const Interrupted&) {
        throw;
    } catch (const Error& error) {
        editing.draft = draft;
        editing.names = names;
        editing.owner().warn(error);
        return false;
    }
}

/// Gives a pad's left and top buttons the codes that SDL expects, unless the owner has chosen codes.
void name_buttons_by_place(ConfigDraft& draft, const Port& port) {
    Changes changes;
    for (const auto& [slot, code] : buttons_by_place(port))
        changes.push_back({std::string("buttons.") + port.controller().find(Role::button, slot)->name,
                           toml_string(name_of(EV_KEY, code))});
    if (port.output.button_codes.empty())
        draft.change(port.name, "", changes);
}

/// Without this, a running game would lose the controller at a switch to the profile. A new universal socket has a
/// profile for each of its types.
void keep_device_if_needed(const Editing& editing, const std::string& name) {
    ConfigDraft& draft = editing.draft;
    const Port own = draft.port(name);
    const auto needs_another_device = [&](const Port& switched) {
        const bool is_meant = editing.is_new || switched.in_force.chosen == editing.profile ||
                              switched.in_force.for_a_game == editing.profile;
        return is_meant && switched.output.kind == own.output.kind &&
               layout_of(switched).identity != layout_of(own).identity;
    };
    if (own.output.keep_device || !draft.changed() ||
        std::ranges::none_of(with_each_profile(draft.config(), own), needs_another_device))
        return;
    Changes changes{{"keep_device", "true"}};
    // The port stays the kind of device that it is now.
    if (own.output.kind == OutputKind::joystick)
        changes.push_back({"output", own.output.eight_way ? "" : toml_string("joystick")});
    draft.change(name, "", changes);
    if (!editing.is_new)
        editing.owner().say(
            fmt::format("This profile needs other buttons or axes than {} has. So the port now has all that a "
                        "profile could need, and a running game keeps it through a switch. A game that has learned "
                        "its buttons by number must learn them once more.",
                        name));
}

} // namespace

void Editing::change(const Changes& changes) const {
    for (const std::string& name : names)
        draft.change(name, profile, changes);
}

void Editing::until_accepted(const std::function<void()>& ask) {
    while (!attempt(*this, ask)) {
    }
}

EditorRow choice_row(Prompter& owner, const char* label, const NamedValues& values, const std::string& present,
                     const std::string& question, const std::function<void(const std::string&)>& set) {
    const std::string& meaning = std::ranges::find(values, present, &NamedValues::value_type::first)->second;
    return {label, present + ": " + meaning, [=, &owner] {
                Strings names;
                for (const auto& [name, text] : values) {
                    names.push_back(name);
                    owner.show(fmt::format(" {:>2} {}: {}", names.size(), name, text));
                }
                if (const std::string chosen = owner.ask_choice(question, names, present); chosen != present)
                    set(chosen);
            }};
}

EditorRow setting_row(Editing& editing, const char* label, const std::string& key, const std::string& remark) {
    return {label, value_in_force(editing, key) + remark, [&editing, key] { ask_for_setting(editing, key); }};
}

void complete(const Editing& editing, const ControllerType& before) {
    for (const std::string& name : editing.names) {
        if (!editing.profile.empty() || editing.is_new)
            keep_device_if_needed(editing, name);
        if (const Port port = editing.draft.port(name);
            editing.profile.empty() && (editing.is_new || port.controller().type != std::string_view(before.type)))
            name_buttons_by_place(editing.draft, port);
    }
}

void complete_new_ports(ConfigDraft& draft, const Strings& names) {
    complete({.draft = draft, .names = names, .is_new = true}, draft.port(names.at(0)).controller());
}

CommitDecision run_editor(Editing& editing) {
    Prompter& owner = editing.owner();
    const ControllerType& first = *editing.port().wiring.controller;
    EditorRows rows = rows_of(editing);
    owner.show(screen_of(editing, rows));
    while (true) {
        const std::string answer =
            owner.ask("Press Enter to save, or type a number to change that, or q to quit:", "");
        if (normalize(answer) == "q")
            return CommitDecision::abandon;
        if (answer.empty() || normalize(answer) == "y")
            break;
        const EditorRow* row = row_named(normalize(answer), rows);
        const std::function<void()> change = row != nullptr ? row->change : change_named(answer, editing);
        if (!change) {
            owner.say(fmt::format("The settings have the numbers 1 to {}.", rows.size()));
            continue;
        }
        attempt(editing, change);
        rows = rows_of(editing);
        owner.show(screen_of(editing, rows));
    }
    complete(editing, first);
    return CommitDecision::go_ahead;
}

} // namespace joybridge
