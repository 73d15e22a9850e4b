#include "setup/usual_wiring.hpp"
#include "base/json.hpp"
#include "catalog/catalog.hpp"
#include "catalog/universal_socket.hpp"
#include "config/edit/free_pins.hpp"
#include "config/read/same_circuit.hpp"
#include "diagnosis/board.hpp"
#include <algorithm>
#include <fmt/format.h>

namespace joybridge {

std::vector<Wire> free_wires(const CommandContext& context, const Config& others, const Wiring& wanted) {
    if (!others.on_pi())
        throw UsageError("pins can be proposed only for a Raspberry Pi", "Give them with --pins.");
    return propose_wires({.wiring = wanted}, others, lines_of_others(context.hardware, others));
}

std::optional<Wiring> kept_wiring(const CommandContext& context, const Config& others, const Port& old,
                                  const ControllerType& controller, bool half_plug) {
    Port port = with_plugged_in(old, controller);
    if (port.wiring.wires.empty() || compare_circuits(old, port).kind == Rewiring::Kind::afresh)
        return std::nullopt;
    if (old.wiring.controller == &controller || old.is_universal())
        return port.wiring;

    std::vector<Wire> more = wanted_wires(controller, half_plug);
    std::erase_if(more, [&](const Wire& wire) {
        // A plain stick plays without its further buttons, and without a switch that the owner has left out before.
        const bool can_be_left_out =
            controller.driver->is_plain() &&
            (wire.signal->role == Role::button || old.controller().find(wire.signal->name) != nullptr);
        return can_be_left_out || port.find(wire.signal->name) != nullptr;
    });
    Config with_old = others;
    with_old.ports.push_back(old);
    if (!more.empty())
        std::ranges::copy(free_wires(context, with_old, {.controller = &controller, .wires = more}),
                          std::back_inserter(port.wiring.wires));
    return port.wiring;
}

std::vector<Wire> universal_wires(const CommandContext& context, const Config& others, int player,
                                  const Port* old) {
    const ControllerType& socket = universal_socket(player);
    std::set<Gpio> taken = lines_of_others(context.hardware, others);
    std::vector<Wire> kept;
    std::vector<Wire> wanted = default_wires(socket);
    for (const Wire& wire :
         old != nullptr && old->controller().connector == socket.connector ? old->soldered() : std::vector<Wire>())
        if (const Signal* pin = wire.signal->pin ? socket.find(*wire.signal->pin) : nullptr;
            pin != nullptr && wire.line.on_chip() && !others.gpios().contains(wire.gpio())) {
            kept.push_back({pin, wire.line});
            taken.insert(wire.gpio());
            std::erase_if(wanted, [&](const Wire& one) { return one.signal == pin; });
        }
    std::ranges::copy(propose_wires({.wiring = {.controller = &socket, .wires = wanted}}, others, taken),
                      std::back_inserter(kept));
    std::ranges::sort(kept, {}, &Wire::signal);
    return kept;
}

std::optional<double> suited_capacitor(const CommandContext& context, const Config& config,
                                       const ControllerType& controller) {
    if (!controller.needs_capacitors())
        return std::nullopt;
    auto poll = known_poll(context.paths);
    try {
        if (!poll && context.hardware.find_chip(config.chip).chip)
            poll = Micros(test_board(context.paths, context.hardware, config).at("read_us").get<double>());
    } catch (const Error& error) {
        context.owner.warn({"this board's speed cannot be measured: " + error.cause(), ""});
    }
    const auto suited = poll ? advise_capacitor(controller, *poll) : std::nullopt;
    if (!suited)
        return std::nullopt;
    context.owner.say("The capacitor that suits this board is " + describe(*suited) + ".");
    return suited->nanofarads;
}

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

} // namespace joybridge
