#include "setup/menu.hpp"
#include "catalog/catalog.hpp"
#include "catalog/presets.hpp"
#include "setup/questions.hpp"
#include <algorithm>
#include <fmt/format.h>

namespace joybridge {

namespace {

struct MenuEntry {
    std::string_view verb;
    MenuAction::Kind kind;
    const char* purpose;
};

constexpr std::array<MenuEntry, 6> menu_entries{
    {{"add", MenuAction::Kind::add, "Add another stick."},
     {"try", MenuAction::Kind::try_out, "Try each control of a port, and put swapped wires right."},
     {"change", MenuAction::Kind::change, "See or change the settings of a port."},
     {"profile", MenuAction::Kind::profile, "Give a port other settings for a game or another controller."},
     {"rename", MenuAction::Kind::rename, "Give a port another name."},
     {"remove", MenuAction::Kind::remove, "Remove a port."}}};

std::optional<MenuAction> stick_in(Prompter& owner, const std::string& answer) {
    const std::optional<std::string> stick =
        std::ranges::count(preset_names(true), answer) != 0 ? answer : type_in(owner, answer);
    return stick ? std::optional(MenuAction{MenuAction::Kind::add, *stick}) : std::nullopt;
}

MenuAction ask_for_stick(Prompter& owner) {
    list_types(owner);
    owner.say("To add a stick, type its number or its name. For one of these boards, type its name: " +
              join(preset_names(true)) + ".");
    while (true)
        if (const auto action = stick_in(owner, normalize(owner.ask("Which stick?", ""))))
            return *action;
}

/// Null unless the word is an entry's verb or its number.
const MenuEntry* entry_named(const std::string& word) {
    for (std::size_t place = 0; place < menu_entries.size(); ++place)
        if (const MenuEntry& entry = menu_entries.at(place);
            entry.verb == word || word == std::to_string(place + 1))
            return &entry;
    return nullptr;
}

void show_menu(Prompter& owner, const Config& config) {
    std::string text = "A port is one stick and its wires. You have these ports:\n";
    for (const Port& port : config.ports)
        text += fmt::format("    {:<12} {}\n", port.name, port.controller().title);
    std::size_t number = 0;
    for (const MenuEntry& entry : menu_entries)
        text += fmt::format("\n {:>2} {:<9}{}", ++number, entry.verb, entry.purpose);
    owner.show(text);
}

} // namespace

MenuAction ask_for_action(Prompter& owner, const Config& config) {
    if (config.ports.empty())
        return ask_for_stick(owner);
    show_menu(owner, config);
    while (true) {
        const std::string answer =
            normalize(owner.ask("What do you want to do? Type a number, or press Enter to quit:", ""));
        const std::string verb = answer.substr(0, answer.find(' '));
        const MenuEntry* entry = entry_named(verb);
        if (answer.empty() || answer == "q")
            return {MenuAction::Kind::quit};
        if (entry != nullptr && entry->kind == MenuAction::Kind::add)
            return ask_for_stick(owner);
        if (entry != nullptr) {
            const Port* named = config.ports.size() == 1 && verb == answer
                                    ? config.ports.data()
                                    : config.find(answer.substr(verb.size()));
            return {entry->kind,
                    named != nullptr ? named->name : owner.ask_port("Which port?", config.port_names())};
        }
        if (const Port* port = config.find(answer))
            return {MenuAction::Kind::try_out, port->name};
        if (to_integer(answer) ||
            (find_controller(answer) == nullptr && find_preset(answer) == nullptr && type_meant_by(answer).empty()))
            owner.say(fmt::format("Type a number from 1 to {}, or the word beside it.", menu_entries.size()));
        else if (const auto action = stick_in(owner, answer))
            return *action;
    }
}

} // namespace joybridge
