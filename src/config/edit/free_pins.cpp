#include "config/edit/free_pins.hpp"

#include "base/error.hpp"
#include "base/system.hpp"
#include "catalog/catalog.hpp"
#include "config/read/reader.hpp"
#include "model/header.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace joybridge {
namespace {

/// Two sticks on one plug share a one-shot's trigger or, as a TI pair does, all but their commons.
const Wire* shared_with(const Port* partner, const Signal& signal) {
    const bool shared =
        partner != nullptr &&
        (signal.role == Role::trigger || (signal.role != Role::common && partner->find(Role::common) != nullptr));
    return shared ? partner->find(signal.role, signal.slot) : nullptr;
}

/// The stick that is on this one's plug, or whose wires it shares by having a common of its own.
const Port* partner_in(const Config& config, const Port& added) {
    const ControllerType& controller = added.controller();
    const Port* partner = config.partner_of(controller);
    for (const Port& port : config.ports)
        if (controller.has_a_twin_socket() && controller.player == 2 && added.find(Role::common) != nullptr &&
            port.find(Role::common) != nullptr && std::string_view(port.controller().type) == controller.type)
            partner = &port;
    return partner;
}

/// Pads that may share their select lines do so, if they have the same supply.
const Wire* select_shared_with(const Config& config, const Port& added, const Signal& signal) {
    for (const Port& port : config.ports)
        if (signal.role == Role::select && added.controller().driver->shares_selects() &&
            port.controller().driver->shares_selects() && port.wiring.chosen_supply == added.wiring.chosen_supply)
            return port.find(Role::select, signal.slot);
    return nullptr;
}

/// In order of choice.
std::vector<Gpio> candidates_for(const ControllerType& controller, const Wire& wire) {
    std::vector<Gpio> candidates{wire.gpio()};
    const ControllerType* second = find_controller(controller.type, 2, controller.model);
    if (const Signal* twin = second != nullptr ? second->find(wire.signal->name) : nullptr;
        twin != nullptr && twin->default_gpio)
        candidates.push_back(*twin->default_gpio);
    for (int number = header::gpios - 1; number >= 0; --number)
        if (header::bus_of(Gpio(number)).empty())
            candidates.emplace_back(number);
    return candidates;
}

} // namespace

std::vector<Wire> propose_wires(const Port& added, const Config& config, std::set<Gpio> held) {
    const ControllerType& controller = added.controller();
    std::vector<Wire> wanted = added.wiring.wires;
    held.merge(config.gpios());
    for (const auto& [gpio, why] : config.reserved_pins())
        held.insert(gpio);
    const Port* partner = partner_in(config, added);
    // The sticks of a Y cable have one supply, so both go through the one-shot or neither does.
    if (partner != nullptr && partner->has_one_shot() && controller.find(Role::trigger) != nullptr)
        wanted.push_back({.signal = controller.find(Role::trigger)});
    std::vector<Wire*> displaced;
    for (Wire& wire : wanted) {
        if (const Wire* shared = shared_with(partner, *wire.signal))
            wire.line = shared->line;
        else if (const Wire* select = select_shared_with(config, added, *wire.signal))
            wire.line = select->line;
        else if (!held.insert(wire.gpio()).second)
            displaced.push_back(&wire);
    }
    for (Wire* wire : displaced) {
        const std::vector<Gpio> candidates = candidates_for(controller, *wire);
        const auto free = std::ranges::find_if(candidates, [&](Gpio gpio) { return !held.contains(gpio); });
        if (free == candidates.end())
            throw TooFewPins(
                std::string("too few pins are free for type ") + controller.type,
                advice("Remove a port with `{sudo}joybridge remove PORT`. Or use --pins to choose the pins of a "
                       "bus that is switched off, such as GPIO7 to 11, 14 and 15. A stick that has only switches "
                       "can also go on an MCP23017 port expander, with --pins 0x20."));
        wire->line = *free;
        held.insert(*free);
    }
    return wanted;
}

std::vector<Wire> wanted_wires(const ControllerType& controller, bool half, std::optional<PanelButtons> panel) {
    std::vector<Wire> wires = default_wires(controller.has_plug() ? controller : *find_controller(controller.type));
    if (half && controller.needs_capacitors())
        std::erase_if(wires, [](const Wire& wire) { return wire.signal->slot >= 2; });
    if (!panel)
        return wires;
    if (controller.has_plug())
        throw UsageError("the number of buttons can be chosen only for an arcade panel", "Leave out --buttons.");
    const auto is_there = [&](const Signal& button) {
        const bool is_start_or_select = button.slot <= start_slot && button.slot + panel->menu_buttons > start_slot;
        return is_start_or_select || button.slot + panel->menu_buttons < panel->buttons;
    };
    std::erase_if(wires,
                  [&](const Wire& wire) { return wire.signal->role == Role::button && !is_there(*wire.signal); });
    // A button with no usual pin asks for one that is taken, and so is given a free one.
    for (const Signal& signal : find_controller(controller.type)->signals)
        if (signal.role == Role::button && is_there(signal) && !signal.default_gpio)
            wires.push_back({&signal, wires[0].line});
    return wires;
}

std::vector<Wire> on_expander(std::vector<Wire> wires, int address, const Config& config) {
    std::set<AnyLine> taken;
    for (const Port& port : config.ports)
        for (const Wire& wire : port.wiring.wires)
            taken.insert(wire.line);
    std::vector<ExpanderPin> free;
    for (ExpanderPin pin{address, 0}; pin.line < ExpanderPin::lines; ++pin.line)
        if (!pin.is_unreliable() && !taken.contains(pin))
            free.push_back(pin);

    if (wires.size() > free.size())
        throw UsageError(fmt::format("this stick needs {} lines, and the expander at {} has only {} free",
                                     wires.size(), address_text(address), free.size()),
                         "Use another expander, with another address from 0x20 to 0x27. Or name each pin, as in "
                         "up=17,a=0x20:A0, because one port "
                         "can have wires on the header and on several expanders.");
    for (std::size_t place = 0; place < wires.size(); ++place)
        wires[place].line = free[place];
    return wires;
}

std::string with_expander_lines(const ControllerChoice& choice, const Config& config) {
    const auto address = ExpanderPin::address_in(choice.pins);
    return address
               ? pins_text(on_expander(wanted_wires(controller_of(choice), false, choice.panel), *address, config))
               : choice.pins;
}

Wire common_for_sharing(const ControllerType& controller) {
    if (controller.pairing != Pairing::twin_sockets_that_may_share)
        throw UsageError("only two Timex sticks can be given the shared circuit", "Leave out --circuit.");
    return {controller.find(Role::common), Gpio(controller.player == 1 ? 24 : 25)};
}

ControllerChoice second_like(ControllerChoice first) {
    const ControllerType& controller = controller_of(first);
    const ControllerType* second = second_of_pair(controller);
    if (second == nullptr)
        throw UsageError(std::string("joybridge knows no second stick that makes a pair with this one: ") +
                             controller.title,
                         "Leave out --pair, and add each stick by itself.");
    if (second->type != std::string_view(controller.type))
        first.type = second->type;
    first.player = 2;
    first.pins.clear();
    first.more.clear();
    return first;
}

Config pair_from(ControllerChoice first) {
    ControllerChoice second = second_like(first);
    Config config;
    for (ControllerChoice* choice : {&first, &second}) {
        const ControllerType& controller = controller_of(*choice);
        std::vector<Wire> wires = choice == &first ? wanted_wires(controller, true) : default_wires(controller);
        if (choice->shares_wires)
            wires.push_back(common_for_sharing(controller));
        if (choice->pins.empty() && choice->wiring.empty() && choice->circuit != "universal")
            choice->pins =
                pins_text(propose_wires({.wiring = {.controller = &controller, .wires = wires}}, config, {}));
        config = parse_config(
            with_section(config.text, port_section(choice == &first ? "first" : "second", *choice)), "");
    }
    return config;
}

} // namespace joybridge
