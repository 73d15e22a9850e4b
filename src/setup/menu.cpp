#include "setup/menu.hpp"
#include "catalog/catalog.hpp"
#include "catalog/presets.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

/// In two columns, so that the list and the question fit on one screen.
void list_types(Prompter& owner) {
    const Strings types = type_names();
    Strings rows((types.size() + 1) / 2);
    for (std::size_t place = 0; place < types.size(); ++place) {
        std::string& row = rows[place % rows.size()];
        row = fmt::format("{:<{}}{:>2} {:<15}{}", row, row.empty() ? 0 : 40, place + 1, types[place],
                          find_controller(types[place])->label);
    }
    owner.show(join(rows, "\n"));
}

/// Returns nothing, after saying why, if the answer is no type.
std::optional<std::string> type_in(Prompter& owner, const std::string& answer) {
    const Strings types = type_names();
    if (find_controller(answer) != nullptr)
        return answer;
    if (const auto place = to_integer(answer); place && *place >= 1 && *place <= std::ssize(types))
        return types[static_cast<std::size_t>(*place - 1)];
    if (std::string meant = type_meant_by(answer); meant.empty())
        owner.say(suggest_type(answer));
    else if (owner.ask_yes(fmt::format("Do you mean {}: {}?", meant, find_controller(meant)->title), true))
        return meant;
    return std::nullopt;
}

/// Such as "remove", or "remove player1".
std::optional<MenuAction> port_action_in(Prompter& owner, const std::string& answer, const Config& config) {
    const std::map<std::string, MenuAction::Kind> verbs{
        {"try", MenuAction::Kind::try_out},     {"change", MenuAction::Kind::change},
        {"options", MenuAction::Kind::options}, {"profile", MenuAction::Kind::profile},
        {"rename", MenuAction::Kind::rename},   {"remove", MenuAction::Kind::remove}};
    if (const Port* port = config.find(answer);
        port != nullptr && find_controller(answer) == nullptr && !verbs.contains(answer))
        return MenuAction{MenuAction::Kind::try_out, port->name};
    const auto verb = verbs.find(answer.substr(0, answer.find(' ')));
    if (verb == verbs.end() || config.ports.empty())
        return std::nullopt;
    const Port* named = config.find(answer.substr(verb->first.size()));
    return MenuAction{verb->second,
                      named != nullptr ? named->name : owner.ask_port("Which port?", config.port_names())};
}

} // namespace

MenuAction ask_for_action(Prompter& owner, const Config& config) {
    list_types(owner);
    owner.say("To add a stick, type its number or its name. These boards need no soldering, and you can type their "
              "names too: " +
              join(preset_names(true)) + ".");
    if (!config.ports.empty())
        owner.say("You already have these ports: " + join(config.port_names()) +
                  ". To work on one of them, type try, change, options, profile, rename or remove.");
    while (true) {
        const std::string answer = normalize(owner.ask("Which stick?", ""));
        if (const auto action = port_action_in(owner, answer, config))
            return *action;
        if (std::ranges::count(preset_names(true), answer) != 0)
            return {MenuAction::Kind::add, answer};
        if (const auto type = answer == "add" ? std::nullopt : type_in(owner, answer))
            return {MenuAction::Kind::add, *type};
    }
}

std::string ask_for_type(Prompter& owner, const char* question, const std::string& usual) {
    list_types(owner);
    while (true)
        if (const auto type = type_in(owner, normalize(owner.ask(question, usual))))
            return *type;
}

} // namespace joybridge
