#include "setup/choice.hpp"

#include "base/json.hpp"
#include "catalog/catalog.hpp"
#include "catalog/universal_socket.hpp"
#include "config/edit/free_pins.hpp"
#include "config/read/conflicts.hpp"
#include "diagnosis/board.hpp"
#include "games/game_mapping.hpp"
#include "setup/chord_offer.hpp"

#include <fmt/core.h>

namespace joybridge {
namespace {

bool has_own_pins(const ControllerChoice& choice) { return !choice.pins.empty() || !choice.wiring.empty(); }

/// Whether every wire of the old port goes to the same plug pin, for the same purpose, on the new stick.
bool circuit_suits(const Port& old, const ControllerType& controller) {
    const bool same_kind = old.controller().connector == controller.connector &&
                           old.driver().circuit_name() == controller.driver->circuit_name() &&
                           old.controller().needs_power() == controller.needs_power() &&
                           (!controller.needs_power() || old.controller().power == controller.power);
    return same_kind && std::ranges::all_of(old.wiring.wires, [&](const Wire& wire) {
               const Signal* signal = controller.find(wire.signal->name);
               return signal != nullptr && !signal->derived && signal->pin == wire.signal->pin &&
                      signal->polarity == wire.signal->polarity;
           });
}

/// The port whose soldered wires the choice takes over, if any.
const Port* predecessor(const ConfigDraft& draft, const PortChoice& choice) {
    const Port* old = draft.config().find(choice.name);
    return old != nullptr && !old->is_universal() && choice.controller.circuit != "universal" &&
                   circuit_suits(*old, controller_of(in_socket_of(*old, choice.controller)))
               ? old
               : nullptr;
}

std::string free_pins(const ConfigDraft& room, const PortChoice& choice, const std::vector<Wire>& wanted) {
    if (!room.config().on_pi())
        throw UsageError("pins can be proposed only for a Raspberry Pi", "Give them with --pins.");
    const ControllerType& controller = controller_of(choice.controller);
    const std::set<Gpio> taken = lines_of_others(room.context().hardware, room.config());
    // A second stick goes on the pins that the first one's default wiring gives up.
    const Port* partner = room.config().partner_of(controller);
    if (controller.player == 2 && controller.needs_capacitors() &&
        (partner == nullptr || !partner->has_one_shot()) &&
        room.fits(usual_name(room.config()), choice.controller) &&
        std::ranges::none_of(wanted, [&](const Wire& wire) { return taken.contains(wire.gpio()); }))
        return pins_text(wanted);
    return pins_text(propose_wires(
        {.wiring = {.controller = &controller,
                    .wires = wanted,
                    .chosen_supply = choice.controller.supply.starts_with('5') ? Supply::v5 : Supply::v3_3}},
        room.config(), taken));
}

/// Each plug pin that the old port has on a GPIO stays there.
std::string universal_pins(const ConfigDraft& room, const PortChoice& choice, const Port* old) {
    const ControllerType& socket = universal_socket(choice.controller.player);
    std::set<Gpio> taken = lines_of_others(room.context().hardware, room.config());
    std::vector<Wire> kept;
    std::vector<Wire> wanted = default_wires(socket);
    for (const Wire& wire :
         old != nullptr && old->controller().connector == socket.connector ? old->soldered() : std::vector<Wire>())
        if (const Signal* pin = wire.signal->pin ? socket.find(*wire.signal->pin) : nullptr;
            pin != nullptr && wire.line.on_chip() && !room.config().gpios().contains(wire.gpio())) {
            kept.push_back({pin, wire.line});
            taken.insert(wire.gpio());
            std::erase_if(wanted, [&](const Wire& one) { return one.signal == pin; });
        }
    std::ranges::copy(propose_wires({.wiring = {.controller = &socket, .wires = wanted}}, room.config(), taken),
                      std::back_inserter(kept));
    std::ranges::sort(kept, {}, &Wire::signal);
    return pins_text(kept);
}

/// The parts that are soldered in, and the settings that describe them.
void inherit_parts(const Port& old, ControllerChoice& choice) {
    const ControllerType& controller = controller_of(choice);
    if (choice.capacitor_nf.empty() && controller.has_pots())
        choice.capacitor_nf = fmt::format("{:g}", old.wiring.capacitor_nf);
    if (choice.supply.empty() && old.wiring.chosen_supply == Supply::v5)
        choice.supply = "5V";
    for (const Wire& wire : old.wiring.wires)
        if (!wire.has_usual_polarity() &&
            choice.pins.find(wire.signal->name + std::string("=")) != std::string::npos)
            choice.more += fmt::format("polarity.{} = \"{}\"\n", wire.signal->name,
                                       wire.polarity == Polarity::active_high ? "high" : "low");
}

/// What trials have found out about the axes that stay on their pins.
void inherit_fixes(const Port& old, Port& port) {
    for (const Wire& wire : port.wiring.wires) {
        const Wire* before = old.find(wire.signal->name);
        if (wire.signal->role != Role::axis || before == nullptr || before->line != wire.line ||
            !port.has_axis(wire.signal->slot))
            continue;
        const AxisOptions& was = old.output.axes.at(wire.signal->slot);
        AxisOptions& options = port.output.axes.at(wire.signal->slot);
        if (old.wiring.controller == port.wiring.controller && port.output.kind != OutputKind::mouse &&
            port.output.kind != OutputKind::pointer) {
            options.pedal = was.pedal;
            options.sprung = was.sprung;
        }
        options.invert = was.invert && options.pedal == was.pedal;
    }
}

/// Leaves out the keys that only repeat a default, so that the section stays short.
void leave_out_defaults(ControllerChoice& choice, const Port& port) {
    if (choice.wiring.empty() && choice.pins == pins_text(default_wires(port.controller())))
        choice.pins.clear();
    if (port.wiring.capacitor_nf == port.controller().usual_capacitor_nf())
        choice.capacitor_nf.clear();
    // An 8-way stick is a gamepad anyway.
    if (choice.output == "gamepad" && port.output.eight_way)
        choice.output.clear();
}

} // namespace

ControllerChoice in_socket_of(const Port& old, ControllerChoice choice) {
    const ControllerType& controller = controller_of(choice);
    if (choice.connector.empty() && controller.connector != old.controller().connector &&
        find_controller(controller.type, controller.player, controller.model, old.controller().connector->name) !=
            nullptr &&
        old.controller().has_plug())
        choice.connector = old.controller().connector->name;
    if (find_controller(controller.type, old.controller().player, controller.model, choice.connector) != nullptr)
        choice.player = std::max(choice.player, old.controller().player);
    return choice;
}

void choose_capacitor(const ConfigDraft& draft, ControllerChoice& choice) {
    const ControllerType& controller = controller_of(choice);
    const CommandContext& context = draft.context();
    auto poll = known_poll(context.paths);
    try {
        if (!poll && context.hardware.find_chip(draft.config().chip).chip)
            poll = Micros(test_board(context.paths, context.hardware, draft.config()).at("read_us").get<double>());
    } catch (const Error& error) {
        context.owner.warn({"this board's speed cannot be measured: " + error.cause(), ""});
    }
    if (const auto suited = poll ? advise_capacitor(controller, *poll) : std::nullopt) {
        context.owner.say("The capacitor that suits this board is " + describe(*suited) + ".");
        choice.capacitor_nf = fmt::format("{:g}", suited->nanofarads);
    }
}

std::string usual_name(const Config& config) {
    for (int number = 1;; ++number)
        if (std::string name = "player" + std::to_string(number); config.find(name) == nullptr)
            return name;
}

ConfigDraft with_room(ConfigDraft draft, const PortChoice& choice) {
    for (const std::string& name : choice.replaces)
        if (draft.config().find(name) != nullptr)
            draft.remove(name);
    return draft;
}

std::string kept_pins(const ConfigDraft& draft, const PortChoice& choice) {
    const Port* old = predecessor(draft, choice);
    return old != nullptr ? pins_text(old->wiring.wires) : "";
}

void keep_universal_socket(const ConfigDraft& draft, PortChoice& choice) {
    const Port* old = draft.config().find(choice.name);
    if (old == nullptr || !old->is_universal() || has_own_pins(choice.controller) ||
        choice.controller.circuit == "plain")
        return;
    choice.controller.circuit = "universal";
    choice.controller.pins = pins_text(old->wiring.socket);
}

std::string usual_pins(const ConfigDraft& draft, const PortChoice& choice) {
    const ConfigDraft room = with_room(draft, choice);
    if (choice.controller.circuit == "universal")
        return universal_pins(room, choice, draft.config().find(choice.name));
    const Port* old = predecessor(draft, choice);
    if (old == nullptr)
        return free_pins(room, choice,
                         wanted_wires(controller_of(choice.controller), choice.half_plug, choice.controller.panel));
    const ControllerChoice in_old_socket = in_socket_of(*old, choice.controller);
    const ControllerType& controller = controller_of(in_old_socket);
    if (old->wiring.controller == &controller || controller.driver->is_plain())
        return pins_text(old->wiring.wires);

    // Another model may need more wires than are there.
    std::vector<Wire> more = wanted_wires(controller, choice.half_plug);
    std::erase_if(more, [&](const Wire& wire) { return old->find(wire.signal->name) != nullptr; });
    more = propose_wires({.wiring = {.controller = &controller, .wires = more}}, draft.config(),
                         lines_of_others(draft.context().hardware, draft.config()));
    return pins_text(old->wiring.wires) + (more.empty() ? "" : "," + pins_text(more));
}

Port preview(const ConfigDraft& draft, const PortChoice& choice) {
    ControllerChoice controller = choice.controller;
    if (!has_own_pins(controller))
        controller.pins = usual_pins(draft, choice);
    Port port = port_from("new", controller, draft.config().chip);
    for (const std::size_t slot : {axis::x, axis::y})
        port.output.axes.at(slot).sprung &= choice.springs_back;
    return port;
}

std::optional<Clash> first_clash(const ConfigDraft& draft, const PortChoice& choice) {
    const ConfigDraft room = with_room(draft, choice);
    if (!has_own_pins(choice.controller) || room.fits(usual_name(room.config()), choice.controller))
        return std::nullopt;
    const Port wanted = preview(draft, choice);
    for (const Port& other : room.config().ports)
        if (const auto gpio = clash_between(wanted, other))
            return Clash{other.name, fmt::format("{} belongs to port \"{}\"", name_of(*gpio), other.name)};
    return std::nullopt;
}

std::string lines_for_buttons_by_place(const Port& port) {
    std::string lines;
    for (const auto& [slot, code] : buttons_by_place(port))
        lines += fmt::format("buttons.{} = \"{}\"\n", port.controller().find(Role::button, slot)->name,
                             name_of(EV_KEY, code));
    return lines;
}

std::string how_to_rewire(const Port& old) {
    return std::string("This needs another circuit than the one that is there. ") +
           (old.has_level_shifters()
                ? "That one has 5 V on it, so take it all out first, starting with its 5 V wire. "
                : "") +
           "Wire it afresh, with every part that is shown below, even where a wire keeps its GPIO.";
}

std::string add_port(ConfigDraft& draft, PortChoice choice) {
    ControllerChoice& controller = choice.controller;
    std::optional<Port> old;
    if (const Port* port = predecessor(draft, choice))
        old = *port;
    const bool is_on_new_pins = !old && !has_own_pins(controller);
    if (!has_own_pins(controller))
        controller.pins = usual_pins(draft, choice);
    if (old && controller.pins.starts_with(pins_text(old->wiring.wires))) {
        controller = in_socket_of(*old, controller);
        inherit_parts(*old, controller);
    }
    if (controller.capacitor_nf.empty() && controller_of(controller).needs_capacitors())
        choose_capacitor(draft, controller);
    if (controller.output.empty())
        controller.output = usual_use(controller_of(controller));

    const Port port = preview(draft, choice);
    if (const Port* replaced = draft.config().find(choice.name);
        replaced != nullptr && (is_on_new_pins || replaced->has_level_shifters() != port.has_level_shifters() ||
                                replaced->is_universal() != port.is_universal()))
        draft.context().owner.say(how_to_rewire(*replaced));
    if (choice.chords && port.output.chords.empty())
        controller.more.insert(0, chords_for(port).lines);
    if (choice.buttons_by_place)
        controller.more += lines_for_buttons_by_place(port);
    leave_out_defaults(controller, port);

    draft = with_room(draft, choice);
    const std::string name = choice.name.empty() ? usual_name(draft.config()) : choice.name;
    draft.add(name, controller);
    Port added = draft.port(name);
    if (old)
        inherit_fixes(*old, added);
    for (const std::size_t slot : {axis::x, axis::y})
        added.output.axes.at(slot).sprung &= choice.springs_back || !added.has_axis(slot);
    draft.fix({added});
    return added.name;
}

} // namespace joybridge
