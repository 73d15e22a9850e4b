#include "setup/shared_questions.hpp"

#include "catalog/catalog.hpp"
#include "catalog/universal_socket.hpp"
#include "drivers/expander/expander_lines.hpp"
#include "setup/chord_offer.hpp"

#include <fmt/core.h>

namespace joybridge {

std::string ask_for_model(Prompter& owner, const std::string& type, const std::string& present) {
    Strings models = model_names(type);
    if (models.empty())
        return "";
    std::string list = fmt::format("    {:<26}{}\n", "plain", "Any other");
    for (const std::string& model : models)
        list += fmt::format("    {:<26}{}\n", model, find_controller(type, 1, model)->title);
    owner.show(list);
    models.insert(models.begin(), "plain");
    const std::string model = owner.ask_choice("Which model?", models, present.empty() ? "plain" : present);
    return model == "plain" ? "" : model;
}

std::string ask_for_connector(Prompter& owner, const std::string& type, const std::string& present) {
    const Strings plugs = connector_names(type);
    if (plugs.size() < 2)
        return "";
    return owner.ask_choice("Which plug, " + join(plugs, " or ") + "?", plugs,
                            std::ranges::count(plugs, present) != 0 ? present : plugs[0]);
}

bool ask_if_it_springs_back(Prompter& owner, bool present) {
    return owner.ask_yes("Does the stick spring back to its centre when you let go?", present);
}

bool ask_if_five_volts(Prompter& owner, const ControllerType& controller, bool present) {
    owner.say(std::string("This pad can be wired for 3.3 V, which is simpler, or for 5 V with level shifters. ") +
              controller.supply_advice);
    return owner.ask_yes("Use the 5 V circuit?", present);
}

std::string use_of(const Port& port) {
    // For a stick with eight directions, a joystick and a gamepad are the same.
    return port.output.eight_way && port.output.kind == OutputKind::joystick
               ? "gamepad"
               : output_names.at(static_cast<std::size_t>(port.output.kind));
}

std::string ask_for_output(Prompter& owner, const Port& port, const std::string& present) {
    Strings uses{"gamepad", "keyboard", "mouse"};
    std::string list = "    gamepad   Any game sees it, even a game that takes only game controllers.\n"
                       "    keyboard  It sends keys.\n"
                       "    mouse     It moves the pointer. Emulators take a spinner in this way.\n";
    if (!port.output.eight_way) {
        uses.emplace_back("joystick");
        list += "    joystick  For flight simulators, Wine and DOSBox. Some games ignore it.\n";
    }
    if (present == "pointer") {
        uses.emplace_back("pointer");
        list += "    pointer   It puts the pointer where the stick points.\n";
    }
    owner.show(list);
    return owner.ask_choice("How will it be used?", uses, present);
}

std::string offer_chords(Prompter& owner, const Port& port, bool usual) {
    const ChordOffer offer = chords_for(port);
    if (offer.lines.empty())
        return "";
    owner.say("A chord is a combination of controls that stands in for a missing button. " + offer.description);
    return owner.ask_yes("Add these chords?", usual) ? offer.lines : "";
}

void show_pins(Prompter& owner, const Port& port, const std::string& sentence) {
    owner.say(sentence);
    if (port.is_universal()) {
        owner.say("This is a universal socket, so each of those is a plug pin and its GPIO.");
        return;
    }
    if (suits_an_expander(port.controller()))
        owner.say("If you would rather use a port expander, type its address, such as 0x20.");
    if (why_not_universal(port.controller()).empty() && !port.has_level_shifters())
        owner.say("If you have several controllers with this plug, type universal. That wires one socket for most "
                  "of them, with eight GPIO pins and ten resistors.");
}

std::string ask_for_other_pins(Prompter& owner) {
    return owner.ask("Press Enter to take those pins, or type your own in that form:", "");
}

void ask_until_accepted(Prompter& owner, const std::function<void()>& ask) {
    while (true)
        try {
            ask();
            return;
        } catch (const UsageError& error) {
            owner.warn(error);
        }
}

} // namespace joybridge
