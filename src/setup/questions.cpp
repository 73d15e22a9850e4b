#include "setup/questions.hpp"
#include "catalog/catalog.hpp"
#include "config/edit/free_pins.hpp"
#include "config/read/same_circuit.hpp"
#include "drivers/expander/expander_lines.hpp"
#include <algorithm>
#include <fmt/format.h>

namespace joybridge {

namespace {

std::size_t ask_for_number(Prompter& owner, const std::string& question, std::size_t least, std::size_t most,
                           std::size_t usual) {
    while (true) {
        if (const auto number = to_integer(owner.ask(question, std::to_string(usual)));
            number && std::cmp_greater_equal(*number, least) && std::cmp_less_equal(*number, most))
            return static_cast<std::size_t>(*number);
        owner.say(fmt::format("Type a number from {} to {}.", least, most));
    }
}

bool has_a_model_with_another_circuit(const std::string& type) {
    return std::ranges::any_of(model_names(type), [&](const std::string& model) {
        return compare_circuits(port_from("plain", {type}), port_from("model", {type, model})).kind ==
               Rewiring::Kind::afresh;
    });
}

void ask_which_sticks(Prompter& owner, const Config& config, NewPort& wanted) {
    const ControllerType& first = controller_of(wanted.controller);
    const ControllerType* second = second_of_pair(first);
    if (second == nullptr || wanted.pair || wanted.learn || !wanted.name.empty())
        return;
    const Port* alone = config.partner_of(*second);
    if (alone != nullptr && config.plug_of(*alone).size() == 1 &&
        owner.ask_yes("Is it the second stick on the plug of " + alone->name + "?", false))
        wanted.controller.player = 2;
    else if (first.has_a_twin_socket())
        ask_for_pair(owner, wanted);
    else
        wanted.pair = first.pairing == Pairing::one_plug;
}

/// Returns false if the owner has no way to make room.
bool make_room(ConfigDraft& draft, NewPort& wanted) {
    Prompter& owner = draft.context().owner;
    owner.say("Too few pins are free for this stick.");
    if (!draft.config().ports.empty() && owner.ask_yes("Remove a port to make room?", false)) {
        draft.remove(owner.ask_port("Which port?", draft.config().port_names()));
        return true;
    }
    if (wanted.pair || !suits_an_expander(controller_of(wanted.controller)) ||
        !owner.ask_yes("Put it on an MCP23017 port expander?", false))
        return false;
    Strings addresses;
    for (int address = ExpanderPin::first_address; address <= ExpanderPin::last_address; ++address)
        addresses.push_back(address_text(address));
    wanted.controller.pins = owner.ask_choice("What is the expander's address?", addresses, "0x20");
    return true;
}

} // namespace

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

std::optional<std::string> type_in(Prompter& owner, const std::string& answer) {
    const Strings types = type_names();
    if (find_controller(answer) != nullptr)
        return answer;
    if (const auto place = to_integer(answer); place && *place >= 1 && *place <= std::ssize(types))
        return types[static_cast<std::size_t>(*place - 1)];
    if (answer == "universal")
        owner.say("First name the stick that you use most. On the screen that follows, change the setting "
                  "`circuit` to universal.");
    else if (std::string meant = type_meant_by(answer); meant.empty())
        owner.say(suggest_type(answer));
    else if (owner.ask_yes(fmt::format("Do you mean {}: {}?", meant, find_controller(meant)->title), true))
        return meant;
    return std::nullopt;
}

std::string ask_for_type(Prompter& owner, const std::string& usual) {
    list_types(owner);
    while (true)
        if (const auto type = type_in(owner, normalize(owner.ask("Which stick?", usual))))
            return *type;
}

std::string ask_for_model(Prompter& owner, const std::string& type, const std::string& present) {
    Strings models = model_names(type);
    if (models.empty())
        return "";
    std::string list = fmt::format("  1 {:<26}{}", "plain", "Any other");
    std::size_t number = 1;
    for (const std::string& model : models)
        list += fmt::format("\n {:>2} {:<26}{}", ++number, model, find_controller(type, 1, model)->title);
    owner.show(list);
    models.insert(models.begin(), "plain");
    const std::string model = owner.ask_choice("Which model?", models, present.empty() ? "plain" : present);
    return model == "plain" ? "" : model;
}

std::string ask_for_connector(Prompter& owner, const std::string& type, const std::string& present) {
    const Strings plugs = connector_names(type);
    if (plugs.size() < 2)
        return "";
    std::size_t number = 0;
    for (const std::string& plug : plugs)
        owner.show(fmt::format(" {:>2} {:<9}It fits a {}.", ++number, plug,
                               find_controller(type, 1, "", plug)->connector->socket));
    return owner.ask_choice("Which plug?", plugs, std::ranges::count(plugs, present) != 0 ? present : plugs[0]);
}

PanelButtons ask_for_panel(Prompter& owner, std::size_t present) {
    PanelButtons panel{
        ask_for_number(owner, "How many buttons does the panel have in all?", 1, max_buttons, present)};
    if (panel.buttons > 1 && panel.buttons <= start_slot)
        panel.menu_buttons =
            ask_for_number(owner, "How many of those are Start and Select? Type 1 if it has only Start.", 0,
                           std::min<std::size_t>(2, panel.buttons - 1), 0);
    return panel;
}

void ask_for_pair(Prompter& owner, NewPort& wanted) {
    const ControllerType& controller = controller_of(wanted.controller);
    Strings choices{"one", "two"};
    owner.show(
        fmt::format("  1 one      One stick.\n  2 two      Two sticks, {}.",
                    controller.has_a_twin_socket() ? "each with a socket and wires of its own" : "on one plug"));
    if (controller.pairing == Pairing::twin_sockets_that_may_share) {
        choices.emplace_back("shared");
        owner.show("  3 shared   Two sticks whose sockets share their wires, as in the Timex.\n             That "
                   "takes seven GPIO pins in place of ten, and needs ten diodes.");
    }
    const std::string answer = owner.ask_choice("How many sticks?", choices,
                                                wanted.controller.shares_wires ? "shared"
                                                : wanted.pair                  ? "two"
                                                                               : "one");
    wanted.pair = answer != "one";
    wanted.controller.shares_wires = answer == "shared";
}

Strings add_by_asking(ConfigDraft& draft, NewPort wanted) {
    Prompter& owner = draft.context().owner;
    ControllerChoice& choice = wanted.controller;
    const bool has_pins =
        !choice.wiring.empty() || wanted.learn || (!choice.pins.empty() && !ExpanderPin::address_in(choice.pins));
    if (choice.model.empty() && choice.circuit != "universal" && has_a_model_with_another_circuit(choice.type))
        choice.model = ask_for_model(owner, choice.type, "");
    if (choice.connector.empty())
        choice.connector = ask_for_connector(owner, choice.type, "");
    if (!controller_of(choice).has_plug() && !choice.panel && !has_pins)
        choice.panel = ask_for_panel(owner, 8);
    ask_which_sticks(owner, draft.config(), wanted);

    while (true) {
        const ConfigDraft before = draft;
        try {
            return add_ports(draft, wanted);
        } catch (const TooFewPins&) {
            draft = before;
            if (!make_room(draft, wanted))
                throw;
        }
    }
}

} // namespace joybridge
