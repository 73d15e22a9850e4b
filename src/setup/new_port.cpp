#include "setup/new_port.hpp"
#include "config/edit/free_pins.hpp"
#include "config/read/conflicts.hpp"
#include "config/read/usual_chords.hpp"
#include "diagnosis/board.hpp"
#include "setup/game_files.hpp"
#include "setup/keyboard_keys.hpp"
#include "setup/learn.hpp"
#include "setup/usual_wiring.hpp"
#include <algorithm>
#include <fmt/format.h>

namespace joybridge {

namespace {

/// The first of player1, player2 and so on that is free.
std::string usual_name(const Config& config) {
    for (int number = 1;; ++number)
        if (std::string name = "player" + std::to_string(number); config.find(name) == nullptr)
            return name;
}

bool has_own_pins(const ControllerChoice& choice) { return !choice.pins.empty() || !choice.wiring.empty(); }

std::vector<Wire> usual_wires(const ConfigDraft& draft, const NewPort& wanted, const Port* old) {
    const ControllerChoice& choice = wanted.controller;
    const ControllerType& controller = controller_of(choice);
    const Config& others = draft.config();
    if (choice.circuit == "universal")
        return universal_wires(draft.context(), others, choice.player, old);

    std::vector<Wire> wires = wanted_wires(controller, wanted.takes_half_a_plug(), choice.panel);
    if (choice.shares_wires)
        wires.push_back(common_for_sharing(controller));
    // A second stick goes on the pins that the first one's default wiring gives up.
    if (const Port* partner = others.partner_of(controller);
        others.on_pi() && controller.player == 2 && controller.needs_capacitors() &&
        (partner == nullptr || !partner->has_one_shot()) && draft.fits(usual_name(others), choice)) {
        const std::set<Gpio> taken = lines_of_others(draft.context().hardware, others);
        if (std::ranges::none_of(wires, [&](const Wire& wire) { return taken.contains(wire.gpio()); }))
            return wires;
    }
    return free_wires(draft.context(), others,
                      {.controller = &controller,
                       .wires = wires,
                       .chosen_supply = supply_named(choice.supply).value_or(Supply::v3_3)});
}

/// Whether the controller has each wire of the old port under the same name, and on the same plug pin.
bool has_every_wire_of(const Port& old, const ControllerType& controller) {
    return old.controller().needs_power() == controller.needs_power() &&
           std::ranges::all_of(old.wiring.wires, [&](const Wire& wire) {
               const Signal* signal = controller.find(wire.signal->name);
               return signal != nullptr && !signal->derived && signal->pin == wire.signal->pin;
           });
}

/// If every wire of the old port stays where it is, this gives the choice the parts that are soldered in too.
void keep_circuit(const ConfigDraft& draft, const Port& old, NewPort& wanted) {
    ControllerChoice choice = in_socket_of(old, wanted.controller);
    const ControllerType& controller = controller_of(choice);
    if (old.is_universal() || choice.circuit == "universal" ||
        (choice.shares_wires && old.find(Role::common) == nullptr))
        return;
    const std::optional<Wiring> kept =
        kept_wiring(draft.context(), draft.config(), old, controller, wanted.takes_half_a_plug());
    if (!kept || !has_every_wire_of(old, controller))
        return;
    if (has_own_pins(choice)) {
        const Port typed = port_from("new", wanted.controller, draft.config().chip);
        const auto stays = [&](const Wire& wire) {
            const Wire* same = typed.find(wire.signal->name);
            return same != nullptr && same->line == wire.line;
        };
        if (!std::ranges::all_of(old.wiring.wires, stays))
            return;
        // A preset has other pins for another player.
        if (!choice.wiring.empty())
            choice.player = wanted.controller.player;
    } else {
        std::vector<Wire> wires = old.wiring.wires;
        std::ranges::copy_if(kept->wires, std::back_inserter(wires),
                             [&](const Wire& wire) { return old.find(wire.signal->name) == nullptr; });
        choice.pins = pins_text(wires);
    }

    if (choice.capacitor_nf.empty() && controller.has_pots())
        choice.capacitor_nf = fmt::format("{:g}", kept->capacitor_nf);
    if (choice.supply.empty() && kept->chosen_supply == Supply::v5 && controller.supply == Supply::v3_3_or_v5)
        choice.supply = "5V";
    choice.more.push_back({"polarity", polarity_table(kept->wires)});
    wanted.controller = choice;
}

/// The port, with what trials have found out about the old port's axes that stay on their pins.
Port with_fixes_of(const Port& old, Port port) {
    for (const Wire& wire : port.wiring.wires) {
        const Wire* before = old.find(wire.signal->name);
        if (wire.signal->role != Role::axis || before == nullptr || before->line != wire.line ||
            !port.has_axis(wire.signal->slot) || old.controller().connector != port.controller().connector)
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
    return port;
}

/// Leaves out the keys that only repeat a default, so that the section stays short.
void leave_out_defaults(ControllerChoice& choice, const Port& port) {
    if (choice.wiring.empty() && choice.pins == pins_text(default_wires(port.controller())))
        choice.pins.clear();
    if (const double usual = port.controller().usual_capacitor_nf();
        port.controller().has_pots() ? port.wiring.capacitor_nf == usual
                                     : choice.capacitor_nf == fmt::format("{:g}", usual))
        choice.capacitor_nf.clear();
    if (!choice.connector.empty() &&
        &controller_of({choice.type, choice.model, "", choice.player}) == &port.controller())
        choice.connector.clear();
    // An 8-way stick is a gamepad anyway.
    if (choice.output == "gamepad" && port.output.eight_way)
        choice.output.clear();
}

/// Removes the port that has the new one's name, and returns it.
std::optional<Port> take_the_place_of_namesake(ConfigDraft& draft, const NewPort& wanted) {
    const Port* namesake = draft.config().find(wanted.name);
    if (namesake == nullptr)
        return std::nullopt;
    if (const std::string cause = "the config already has a port \"" + wanted.name + "\"";
        !wanted.may_replace(cause))
        throw UsageError(cause, "Choose another --name, or add --replace to replace that port.");
    Port old = *namesake;
    draft.remove(wanted.name);
    return old;
}

std::string add_port(ConfigDraft& draft, NewPort wanted) {
    ControllerChoice& choice = wanted.controller;
    const std::optional<Port> old = take_the_place_of_namesake(draft, wanted);
    if (old && old->is_universal() && !has_own_pins(choice) && !wanted.learn && choice.circuit != "plain")
        choice.circuit = "universal";
    choice.pins = wanted.learn ? pins_text(learn_wires(draft.context(), controller_of(choice), draft.config()))
                               : with_expander_lines(choice, draft.config());
    if (has_own_pins(choice) && !draft.fits(usual_name(draft.config()), choice))
        make_room_for(draft, port_from(usual_name(draft.config()), choice, draft.config().chip),
                      wanted.may_replace);
    if (old)
        keep_circuit(draft, *old, wanted);
    if (!has_own_pins(choice))
        choice.pins = pins_text(usual_wires(draft, wanted, old ? &*old : nullptr));

    if (choice.capacitor_nf.empty())
        if (const auto suited = suited_capacitor(draft.context(), draft.config(), controller_of(choice)))
            choice.capacitor_nf = fmt::format("{:g}", *suited);
    if (choice.output.empty())
        choice.output = usual_output(controller_of(choice));
    const Port port = port_from("new", choice, draft.config().chip);
    if (choice.shares_wires && port.find(Role::common) == nullptr)
        throw UsageError("sticks that share their wires each need a GPIO for their common",
                         "Add one to --pins, as in common=24.");
    if ((wanted.chords || menu_here() != Menu::desktop) && port.output.chords.empty() &&
        !usual_chords(port, menu_here()).empty())
        choice.more.push_back({"usual_chords", toml_string(menu_names.at(static_cast<std::size_t>(menu_here())))});
    leave_out_defaults(choice, port);

    const std::string name = wanted.name.empty() ? usual_name(draft.config()) : wanted.name;
    draft.add(name, choice);
    if (old)
        draft.update({with_fixes_of(*old, draft.port(name))});
    if (setting_at(draft.config().text, path_of(name)).find("keys") == nullptr)
        give_keys_of_its_own(draft, name, "");
    return draft.port(name).name;
}

} // namespace

void make_room_for(ConfigDraft& draft, const Port& port,
                   const std::function<bool(const std::string&)>& may_replace) {
    for (const Port& other : std::vector(draft.config().ports))
        if (const auto line = other.name != port.name ? clash_between(port, other) : std::nullopt) {
            const std::string cause = fmt::format("{} belongs to port \"{}\"", name_of(*line), other.name);
            if (!may_replace(cause))
                throw UsageError(cause, "Choose other pins, or add --replace to replace that port.");
            draft.remove(other.name);
        }
}

Strings add_ports(ConfigDraft& draft, const NewPort& wanted) {
    if (!wanted.pair)
        return {add_port(draft, wanted)};
    NewPort second = wanted;
    second.name.clear();
    second.controller = second_like(wanted.controller);
    const std::string first_name = add_port(draft, wanted);
    const Port& added = draft.port(first_name);
    second.controller.shares_wires =
        added.controller().pairing == Pairing::twin_sockets_that_may_share && added.find(Role::common) != nullptr;
    return {first_name, add_port(draft, second)};
}

const char* usual_output(const ControllerType& controller) {
    if (controller.has_relative_axes())
        return "mouse";
    return menu_here() == Menu::kodi ? "xbox360" : "gamepad";
}

} // namespace joybridge
