#include "setup/choice.hpp"

#include "base/json.hpp"
#include "catalog/universal_socket.hpp"
#include "config/conflicts.hpp"
#include "config/free_pins.hpp"
#include "diagnosis/board.hpp"
#include "games/game_profiles.hpp"
#include "setup/chord_offer.hpp"

#include <fmt/core.h>

namespace joybridge {
namespace {

bool has_own_pins(const StickChoice& choice) { return !choice.pins.empty() || !choice.wiring.empty(); }

/// Whether every wire of the old port goes to the same plug pin, for the same purpose, on the new stick.
bool circuit_suits(const Port& old, const Stick& stick) {
    const bool same_kind =
        old.stick->connector == stick.connector && old.way().circuit_name() == stick.way->circuit_name() &&
        old.stick->needs_power == stick.needs_power && (!stick.needs_power || old.stick->power == stick.power);
    return same_kind && std::ranges::all_of(old.wires, [&](const Wire& wire) {
               const Signal* signal = stick.find(wire.signal->name);
               return signal != nullptr && !signal->derived && signal->pin == wire.signal->pin &&
                      signal->polarity == wire.signal->polarity;
           });
}

/// The port whose soldered wires the choice takes over, if any.
const Port* predecessor(const Draft& draft, const PortChoice& choice) {
    const Port* old = draft.plan().find(choice.name);
    return old != nullptr && !old->is_universal() && choice.stick.circuit != "universal" &&
                   circuit_suits(*old, stick_of(in_socket_of(*old, choice.stick)))
               ? old
               : nullptr;
}

std::string free_pins(const Draft& room, const PortChoice& choice, const std::vector<Wire>& wanted) {
    if (!room.plan().on_pi())
        throw UsageError("pins can be proposed only for a Raspberry Pi", "Give them with --pins.");
    const Stick& stick = stick_of(choice.stick);
    const std::set<Gpio> taken = lines_of_others(room.context().hardware, room.plan());
    // A second stick goes on the pins that the first one's default wiring gives up.
    const Port* partner = room.plan().partner_of(stick);
    if (stick.player == 2 && stick.needs_capacitors() && (partner == nullptr || !partner->has_one_shot()) &&
        room.fits(usual_name(room.plan()), choice.stick) &&
        std::ranges::none_of(wanted, [&](const Wire& wire) { return taken.contains(wire.gpio()); }))
        return pins_text(wanted);
    return pins_text(
        propose_wires({.stick = &stick, .wires = wanted, .five_volts = choice.stick.supply.starts_with('5')},
                      room.plan(), taken));
}

/// Each plug pin that the old port has on a GPIO stays there.
std::string universal_pins(const Draft& room, const PortChoice& choice, const Port* old) {
    const Stick& socket = universal_socket(choice.stick.player);
    std::set<Gpio> taken = lines_of_others(room.context().hardware, room.plan());
    std::vector<Wire> kept;
    std::vector<Wire> wanted = default_wires(socket);
    for (const Wire& wire :
         old != nullptr && old->stick->connector == socket.connector ? old->soldered() : std::vector<Wire>())
        if (const Signal* pin = wire.signal->pin ? socket.find(*wire.signal->pin) : nullptr;
            pin != nullptr && wire.line.on_chip() && !room.plan().gpios().contains(wire.gpio())) {
            kept.push_back({pin, wire.line});
            taken.insert(wire.gpio());
            std::erase_if(wanted, [&](const Wire& one) { return one.signal == pin; });
        }
    std::ranges::copy(propose_wires({.stick = &socket, .wires = wanted}, room.plan(), taken),
                      std::back_inserter(kept));
    std::ranges::sort(kept, {}, &Wire::signal);
    return pins_text(kept);
}

/// The parts that are soldered in, and the settings that describe them.
void inherit_parts(const Port& old, StickChoice& choice) {
    const Stick& stick = stick_of(choice);
    if (choice.capacitor_nf.empty() && stick.has_pots())
        choice.capacitor_nf = fmt::format("{:g}", old.capacitor_nf);
    if (choice.supply.empty() && old.five_volts)
        choice.supply = "5V";
    for (const Wire& wire : old.wires)
        if (!wire.has_usual_polarity() &&
            choice.pins.find(wire.signal->name + std::string("=")) != std::string::npos)
            choice.more += fmt::format("polarity.{} = \"{}\"\n", wire.signal->name,
                                       wire.polarity == Polarity::active_high ? "high" : "low");
}

/// What trials have found out about the axes that stay on their pins.
void inherit_mends(const Port& old, Port& port) {
    for (const Wire& wire : port.wires) {
        const Wire* before = old.find(wire.signal->name);
        if (wire.signal->role != Role::axis || before == nullptr || before->line != wire.line ||
            !port.has_axis(wire.signal->slot))
            continue;
        const AxisOptions& was = old.axes.at(wire.signal->slot);
        AxisOptions& options = port.axes.at(wire.signal->slot);
        if (old.stick == port.stick && port.output != Output::mouse && port.output != Output::pointer) {
            options.pedal = was.pedal;
            options.sprung = was.sprung;
        }
        options.invert = was.invert && options.pedal == was.pedal;
    }
}

/// Leaves out the keys that only repeat a default, so that the section stays short.
void leave_out_defaults(StickChoice& choice, const Port& port) {
    if (choice.wiring.empty() && choice.pins == pins_text(default_wires(*port.stick)))
        choice.pins.clear();
    if (port.capacitor_nf == port.stick->usual_capacitor_nf())
        choice.capacitor_nf.clear();
    // An 8-way stick is a gamepad anyway.
    if (choice.output == "gamepad" && port.eight_way)
        choice.output.clear();
}

} // namespace

StickChoice in_socket_of(const Port& old, StickChoice choice) {
    const Stick& stick = stick_of(choice);
    if (choice.connector.empty() && stick.connector != old.stick->connector &&
        find_stick(stick.type, stick.player, stick.model, old.stick->connector->name) != nullptr &&
        old.stick->has_plug())
        choice.connector = old.stick->connector->name;
    if (find_stick(stick.type, old.stick->player, stick.model, choice.connector) != nullptr)
        choice.player = std::max(choice.player, old.stick->player);
    return choice;
}

void choose_capacitor(const Draft& draft, StickChoice& choice) {
    const Stick& stick = stick_of(choice);
    const Context& context = draft.context();
    auto poll = known_poll(context.paths);
    try {
        if (!poll && context.hardware.find_chip(draft.plan().chip).chip)
            poll = Micros(test_board(context.paths, context.hardware, draft.plan()).at("read_us").get<double>());
    } catch (const Error& error) {
        context.owner.warn({"this board's speed cannot be measured: " + error.cause(), ""});
    }
    if (const auto suited = poll ? advise_capacitor(stick, *poll) : std::nullopt) {
        context.owner.say("The capacitor that suits this board is " + describe(*suited) + ".");
        choice.capacitor_nf = fmt::format("{:g}", suited->nanofarads);
    }
}

std::string usual_name(const Plan& plan) {
    for (int number = 1;; ++number)
        if (std::string name = "player" + std::to_string(number); plan.find(name) == nullptr)
            return name;
}

Draft with_room(Draft draft, const PortChoice& choice) {
    for (const std::string& name : choice.replaces)
        if (draft.plan().find(name) != nullptr)
            draft.remove(name);
    return draft;
}

std::string kept_pins(const Draft& draft, const PortChoice& choice) {
    const Port* old = predecessor(draft, choice);
    return old != nullptr ? pins_text(old->wires) : "";
}

void keep_universal_socket(const Draft& draft, PortChoice& choice) {
    const Port* old = draft.plan().find(choice.name);
    if (old == nullptr || !old->is_universal() || has_own_pins(choice.stick) || choice.stick.circuit == "plain")
        return;
    choice.stick.circuit = "universal";
    choice.stick.pins = pins_text(old->socket);
}

std::string usual_pins(const Draft& draft, const PortChoice& choice) {
    const Draft room = with_room(draft, choice);
    if (choice.stick.circuit == "universal")
        return universal_pins(room, choice, draft.plan().find(choice.name));
    const Port* old = predecessor(draft, choice);
    if (old == nullptr)
        return free_pins(room, choice, wanted_wires(stick_of(choice.stick), choice.half_plug, choice.stick.panel));
    const StickChoice in_old_socket = in_socket_of(*old, choice.stick);
    const Stick& stick = stick_of(in_old_socket);
    if (old->stick == &stick || stick.way->is_plain())
        return pins_text(old->wires);

    // Another model may need more wires than are there.
    std::vector<Wire> more = wanted_wires(stick, choice.half_plug);
    std::erase_if(more, [&](const Wire& wire) { return old->find(wire.signal->name) != nullptr; });
    more = propose_wires({.stick = &stick, .wires = more}, draft.plan(),
                         lines_of_others(draft.context().hardware, draft.plan()));
    return pins_text(old->wires) + (more.empty() ? "" : "," + pins_text(more));
}

Port preview(const Draft& draft, const PortChoice& choice) {
    StickChoice stick = choice.stick;
    if (!has_own_pins(stick))
        stick.pins = usual_pins(draft, choice);
    Port port = port_from("new", stick, draft.plan().chip);
    for (const std::size_t slot : {axis::x, axis::y})
        port.axes.at(slot).sprung &= choice.springs_back;
    return port;
}

std::optional<Clash> first_clash(const Draft& draft, const PortChoice& choice) {
    const Draft room = with_room(draft, choice);
    if (!has_own_pins(choice.stick) || room.fits(usual_name(room.plan()), choice.stick))
        return std::nullopt;
    const Port wanted = preview(draft, choice);
    for (const Port& other : room.plan().ports)
        if (const auto gpio = clash_between(wanted, other))
            return Clash{other.name, fmt::format("{} belongs to port \"{}\"", name_of(*gpio), other.name)};
    return std::nullopt;
}

std::string lines_for_buttons_by_place(const Port& port) {
    std::string lines;
    for (const auto& [slot, code] : buttons_by_place(port))
        lines +=
            fmt::format("buttons.{} = \"{}\"\n", port.stick->find(Role::button, slot)->name, name_of(EV_KEY, code));
    return lines;
}

std::string how_to_rewire(const Port& old) {
    return std::string("This needs another circuit than the one that is there. ") +
           (old.is_shifted() ? "That one has 5 V on it, so take it all out first, starting with its 5 V wire. "
                             : "") +
           "Wire it afresh, with every part that is shown below, even where a wire keeps its GPIO.";
}

std::string add_port(Draft& draft, PortChoice choice) {
    StickChoice& stick = choice.stick;
    std::optional<Port> old;
    if (const Port* port = predecessor(draft, choice))
        old = *port;
    const bool is_on_new_pins = !old && !has_own_pins(stick);
    if (!has_own_pins(stick))
        stick.pins = usual_pins(draft, choice);
    if (old && stick.pins.starts_with(pins_text(old->wires))) {
        stick = in_socket_of(*old, stick);
        inherit_parts(*old, stick);
    }
    if (stick.capacitor_nf.empty() && stick_of(stick).needs_capacitors())
        choose_capacitor(draft, stick);
    if (stick.output.empty())
        stick.output = usual_use(stick_of(stick));

    const Port port = preview(draft, choice);
    if (const Port* replaced = draft.plan().find(choice.name);
        replaced != nullptr && (is_on_new_pins || replaced->is_shifted() != port.is_shifted() ||
                                replaced->is_universal() != port.is_universal()))
        draft.context().owner.say(how_to_rewire(*replaced));
    if (choice.chords && port.chords.empty())
        stick.more.insert(0, chords_for(port).lines);
    if (choice.buttons_by_place)
        stick.more += lines_for_buttons_by_place(port);
    leave_out_defaults(stick, port);

    draft = with_room(draft, choice);
    const std::string name = choice.name.empty() ? usual_name(draft.plan()) : choice.name;
    draft.add(name, stick);
    Port added = draft.port(name);
    if (old)
        inherit_mends(*old, added);
    for (const std::size_t slot : {axis::x, axis::y})
        added.axes.at(slot).sprung &= choice.springs_back || !added.has_axis(slot);
    draft.mend({added});
    return added.name;
}

} // namespace joybridge
