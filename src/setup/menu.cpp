#include "setup/menu.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

/// In two columns, so that the list and the question fit on one screen.
void list_types(Prompter& owner) {
    const Names types = type_names();
    Names rows((types.size() + 1) / 2);
    for (std::size_t place = 0; place < types.size(); ++place) {
        std::string& row = rows[place % rows.size()];
        row = fmt::format("{:<{}}{:>2} {:<15}{}", row, row.empty() ? 0 : 40, place + 1, types[place],
                          find_stick(types[place])->label);
    }
    owner.show(join(rows, "\n"));
}

/// Returns nothing, after saying why, if the answer is no type.
std::optional<std::string> type_in(Prompter& owner, const std::string& answer) {
    const Names types = type_names();
    if (find_stick(answer) != nullptr)
        return answer;
    if (const auto place = to_integer(answer); place && *place >= 1 && *place <= std::ssize(types))
        return types[static_cast<std::size_t>(*place - 1)];
    if (std::string meant = type_meant_by(answer); meant.empty())
        owner.say(suggest_type(answer));
    else if (owner.ask_yes(fmt::format("Do you mean {}: {}?", meant, find_stick(meant)->title), true))
        return meant;
    return std::nullopt;
}

/// Such as "remove", or "remove player1".
std::optional<Errand> port_errand_in(Prompter& owner, const std::string& answer, const Plan& plan) {
    const std::map<std::string, Errand::Kind> verbs{
        {"try", Errand::Kind::try_out},     {"change", Errand::Kind::change}, {"options", Errand::Kind::options},
        {"profile", Errand::Kind::profile}, {"rename", Errand::Kind::rename}, {"remove", Errand::Kind::remove}};
    if (const Port* port = plan.find(answer);
        port != nullptr && find_stick(answer) == nullptr && !verbs.contains(answer))
        return Errand{Errand::Kind::try_out, port->name};
    const auto verb = verbs.find(answer.substr(0, answer.find(' ')));
    if (verb == verbs.end() || plan.ports.empty())
        return std::nullopt;
    const Port* named = plan.find(answer.substr(verb->first.size()));
    return Errand{verb->second, named != nullptr ? named->name : owner.ask_port("Which port?", plan.port_names())};
}

} // namespace

Errand ask_for_errand(Prompter& owner, const Plan& plan) {
    list_types(owner);
    owner.say("To add a stick, type its number or its name. These boards need no soldering, and you can type their "
              "names too: " +
              join(preset_names(true)) + ".");
    if (!plan.ports.empty())
        owner.say("You already have these ports: " + join(plan.port_names()) +
                  ". To work on one of them, type try, change, options, profile, rename or remove.");
    while (true) {
        const std::string answer = fold(owner.ask("Which stick?", ""));
        if (const auto errand = port_errand_in(owner, answer, plan))
            return *errand;
        if (std::ranges::count(preset_names(true), answer) != 0)
            return {Errand::Kind::add, answer};
        if (const auto type = answer == "add" ? std::nullopt : type_in(owner, answer))
            return {Errand::Kind::add, *type};
    }
}

std::string ask_for_type(Prompter& owner, const char* question, const std::string& usual) {
    list_types(owner);
    while (true)
        if (const auto type = type_in(owner, fold(owner.ask(question, usual))))
            return *type;
}

} // namespace joybridge
