#include "cli/setup/questions.hpp"

#include "cli/ui/prompt.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge::cli {

std::string ask_for_type_or_port(const Plan& plan) {
    const Names types = type_names();
    int number = 0;
    for (const std::string& type : types)
        fmt::print("{:>2}  {:<16}{}\n", ++number, type, find_stick(type)->title);
    if (!plan.ports.empty())
        say("Or, to try and mend a stick that is set up already, give its port: " + join(plan.port_names()) + ".");
    while (true) {
        std::string answer = fold(ask("Which stick?", ""));
        if (find_stick(answer) != nullptr || plan.find(answer) != nullptr)
            return answer;
        if (const auto place = to_integer(answer); place && *place >= 1 && *place <= std::ssize(types))
            return types[static_cast<std::size_t>(*place - 1)];
        if (std::string meant = type_meant_by(answer); meant.empty())
            say(suggest(answer, types));
        else if (ask_yes(fmt::format("Do you mean {}: {}?", meant, find_stick(meant)->title), true))
            return meant;
    }
}

void ask_for_variant(StickChoice& choice) {
    const std::string& type = choice.type;
    if (Names models = model_names(type); !models.empty() && choice.model.empty()) {
        fmt::print("    {:<26}{}\n", "plain", "Any other");
        for (const std::string& model : models)
            fmt::print("    {:<26}{}\n", model, find_stick(type, 1, model)->title);
        models.insert(models.begin(), "plain");
        const std::string model = ask_choice("Which model?", models, "plain");
        choice.model = model == "plain" ? "" : model;
    }
    if (connector_names(type).size() > 1 && choice.connector.empty())
        choice.connector =
            ask_choice("Which plug, " + join(connector_names(type), " or ") + "?", connector_names(type), "de9");
}

bool ask_for_pair(const Stick& stick) {
    if (stick.machine == Machine::ti99)
        return ask_yes("TI's sticks come as two on one plug. Set up both?", true);
    return ask_yes(stick.reading == Reading::ti_adapter ? "Does the adapter have two sticks?"
                                                        : "Are there two on this plug, as with a Y cable?",
                   false);
}

const char* usual_use(const Port& port) { return port.stick->is_spinner() ? "mouse" : "gamepad"; }

std::string ask_for_use(const Port& port) {
    Names uses{"gamepad", "keyboard", "mouse"};
    fmt::print("    gamepad   Any game sees it, also one that takes only controllers\n");
    if (!port.eight_way) {
        uses.emplace_back("joystick");
        fmt::print("    joystick  For flight simulators, and Wine or DOSBox. Some games ignore it\n");
    }
    fmt::print("    keyboard  It sends keys\n    mouse     It moves the pointer{}\n",
               port.stick->is_spinner() ? ", which is how emulators take a spinner" : "");
    return ask_choice("How will it be used?", uses, usual_use(port));
}

ChordOffer chords_for(const Port& port) {
    const std::vector<const Signal*> buttons = port.buttons();
    const auto in_slot = [&](std::size_t slot) { return std::ranges::find(buttons, slot, &Signal::slot); };
    const bool has_ways = port.has_axis(axis::y) ? port.axes[axis::y].sprung
                                                 : port.has(Role::direction, direction::up) &&
                                                       port.has(Role::direction, direction::down);
    ChordOffer offer;
    const auto add = [&](const Names& controls, const char* send, const char* purpose, Duration hold) {
        offer.lines += chord_line(controls, send, hold);
        offer.description += fmt::format("Hold {} for {} s to {}. ", join(controls, " and "), hold / 1s, purpose);
    };
    const bool has_buttons = port.output == Output::joystick || port.output == Output::gamepad;
    const char* start = has_buttons ? "start" : "KEY_ENTER";
    constexpr const char* leave = "send Esc, which leaves most games";
    if (in_slot(start_slot) != buttons.end() && in_slot(start_slot - 1) != buttons.end()) {
        add({(*in_slot(start_slot - 1))->name, (*in_slot(start_slot))->name}, "KEY_ESC", leave, 1s);
    } else if (in_slot(start_slot) != buttons.end()) {
        add({(*in_slot(start_slot))->name}, "KEY_ESC", leave, 3s);
    } else if (has_ways && !buttons.empty()) {
        add({buttons[0]->name, "up"}, start, "press Start", 2s);
        add({buttons[0]->name, "down"}, "KEY_ESC", leave, 3s);
    } else if (buttons.size() > 1) {
        add({buttons[0]->name, buttons[1]->name}, start, "press Start", 1s);
        add({buttons[1]->name}, "KEY_ESC", leave, 5s);
    } else if (!buttons.empty()) {
        add({buttons[0]->name}, start, "press Start", 3s);
    }
    return offer;
}

} // namespace joybridge::cli
