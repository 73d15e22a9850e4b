// The editor's rows that say which controller a port has.

#include "catalog/catalog.hpp"
#include "catalog/universal_socket.hpp"
#include "config/edit/free_pins.hpp"
#include "config/read/same_circuit.hpp"
#include "setup/editor.hpp"
#include "setup/questions.hpp"
#include "setup/usual_wiring.hpp"
#include <algorithm>
#include <fmt/format.h>

namespace joybridge {

namespace {

/// The port with another controller: in its own circuit if that serves, and otherwise in a new one.
Port with_controller(const ConfigDraft& draft, Port port, const ControllerType& controller) {
    if (const std::string why = port.is_universal() ? why_not_universal(controller) : ""; !why.empty())
        throw UsageError("this port's universal socket cannot serve that stick, because " + why,
                         "It needs a port of its own.");
    const CommandContext& context = draft.context();
    const Config others = draft.config().without(port.name);
    const bool half_plug = *controller.model == '\0';
    if (const auto kept = kept_wiring(context, others, port, controller, half_plug)) {
        port.wiring = *kept;
    } else {
        port.wiring = {.controller = &controller, .wires = wanted_wires(controller, half_plug)};
        port.wiring.wires = free_wires(context, others, port.wiring);
        port.wiring.capacitor_nf =
            suited_capacitor(context, others, controller).value_or(controller.usual_capacitor_nf());
    }
    port.wiring.board = nullptr;
    std::ranges::sort(port.wiring.wires, {}, &Wire::signal);
    return port;
}

/// Another controller may have an axis on a plug pin that the port has left open.
void offer_missing_axes(ConfigDraft& draft, const std::string& name, const ControllerType& controller) {
    Prompter& owner = draft.context().owner;
    for (const Wire& usual : default_wires(controller)) {
        Port own = draft.port(name);
        const Signal* signal = usual.signal->role == Role::axis && usual.signal->pin
                                   ? own.controller().find(*usual.signal->pin)
                                   : nullptr;
        if (signal == nullptr || own.find(signal->name) != nullptr ||
            compare_circuits(own, with_plugged_in(own, controller)).kind == Rewiring::Kind::afresh)
            continue;
        const Pedal pedal = controller.pedals.at(usual.signal->slot);
        const Wire wire = free_wires(draft.context(), draft.config(),
                                     {.controller = own.wiring.controller, .wires = {{signal, usual.line}}})
                              .at(0);
        owner.say(fmt::format("Its {} needs a wire from plug pin {}, with the same parts as the other axes have. "
                              "This port has no such wire.",
                              pedal != Pedal::none ? pedal_names.at(static_cast<std::size_t>(pedal))
                                                   : fmt::format("axis {}", signal->name),
                              signal->pin->number));
        if (!owner.ask_yes("Add that wire, on " + name_of(wire.line) + "?", true))
            continue;
        own.wiring.wires.push_back(wire);
        std::ranges::sort(own.wiring.wires, {}, &Wire::signal);
        draft.update({own});
    }
}

void give_profile_a_controller(const Editing& editing, const ControllerChoice& choice) {
    for (const std::string& name : editing.names) {
        const Port own = editing.draft.port(name);
        const ControllerType* controller = find_controller(choice.type, own.controller().player, choice.model);
        if (controller == nullptr && name != editing.names[0])
            continue;
        if (own.controller().type == choice.type && own.controller().model == choice.model) {
            editing.draft.change(name, editing.profile, {{"type", ""}, {"model", ""}});
            continue;
        }
        offer_missing_axes(editing.draft, name, controller != nullptr ? *controller : controller_of(choice));
        Changes changes{{"type", toml_string(choice.type)}, {"model", optional_string(choice.model)}};
        // What a trial found out about one controller's axes is not true of another's.
        if (!setting_at(editing.draft.config().text, {"port", name, "axes"}).items.empty())
            changes.push_back({"axes", "{}"});
        editing.draft.change(name, editing.profile, changes);
    }
}

/// Makes the second stick of a new pair anew, like the first, or takes it away.
void set_pair(Editing& editing, NewPort wanted) {
    ConfigDraft& draft = editing.draft;
    if (editing.names.size() > 1)
        draft.remove(editing.names[1]);
    editing.names.resize(1);

    Port first = editing.port();
    std::erase_if(first.wiring.wires, [&](const Wire& wire) {
        return first.controller().has_a_twin_socket()
                   ? wire.signal->role == Role::common
                   : wanted.pair && first.controller().needs_capacitors() && wire.signal->slot >= 2;
    });
    if (wanted.controller.shares_wires)
        first.wiring.wires.push_back(free_wires(draft.context(), draft.config(),
                                                {first.wiring.controller, {common_for_sharing(first.controller())}})
                                         .at(0));
    draft.update({first});
    if (!wanted.pair)
        return;

    if (first.controller().needs_capacitors())
        wanted.controller.capacitor_nf = fmt::format("{:g}", first.wiring.capacitor_nf);
    editing.names.push_back(add_ports(draft, {.controller = second_like(wanted.controller)}).at(0));
    const Setting table = setting_at(draft.config().text, path_of(first.name));
    for (const char* key : {"output", "digital", "four_way", "chords", "usual_chords", "remap", "autofire"})
        if (const Setting* setting = table.find(key))
            draft.change(editing.names[1], "", {{key, inline_toml(*setting)}});
    give_keys_of_their_own(editing);
}

NewPort pair_as_it_is(const Editing& editing) {
    const Port port = editing.port();
    const ControllerType& controller = port.controller();
    const bool is_a_pair = editing.names.size() > 1 && second_of_pair(controller) != nullptr;
    return {
        .controller = {.type = controller.type,
                       .model = controller.model,
                       .connector = connector_names(controller.type).size() > 1 ? controller.connector->name : "",
                       .circuit = port.is_universal() ? "universal" : "",
                       .shares_wires = is_a_pair && controller.pairing == Pairing::twin_sockets_that_may_share &&
                                       port.find(Role::common) != nullptr},
        .pair = is_a_pair};
}

/// Whether the port is on a board whose socket takes the other controller too.
bool stays_in_its_socket(const Port& port, const ControllerType& controller) {
    const WiringPreset* board = port.wiring.board;
    return board != nullptr &&
           (*controller.model == '\0' || std::ranges::count(board->models, controller.model) != 0) &&
           std::ranges::any_of(board->sockets, [&](const WiringPreset::Socket& socket) {
               return std::ranges::count(socket.types, controller.type) != 0 &&
                      std::ranges::count(socket.types, port.controller().type) != 0;
           });
}

} // namespace

void set_controller(Editing& editing, const ControllerChoice& choice) {
    const Port port = editing.port();
    const ControllerChoice in_its_socket = in_socket_of(port, choice);
    const ControllerType& controller = controller_of(in_its_socket);
    if (&controller == port.wiring.controller)
        return;
    if (!editing.profile.empty()) {
        give_profile_a_controller(editing, choice);
        return;
    }
    if (stays_in_its_socket(port, controller)) {
        editing.change({{"type", toml_string(choice.type)},
                        {"model", optional_string(choice.model)},
                        {"connector", optional_string(choice.connector)}});
        return;
    }
    const bool had_a_second = editing.names.size() > 1;
    if (had_a_second)
        set_pair(editing, {});
    const Setting table = setting_at(editing.draft.config().text, path_of(port.name));
    editing.draft.update({with_controller(editing.draft, editing.port(), controller)});
    const std::string_view usual = usual_output(controller);
    if (controller.type != std::string_view(port.controller().type) &&
        (table.find("output") == nullptr || editing.is_new))
        editing.change({{"output", editing.is_new && usual != "gamepad" ? toml_string(usual)
                                   : controller.has_relative_axes()     ? toml_string("mouse")
                                   : editing.port().output.eight_way    ? ""
                                                                        : toml_string("gamepad")}});
    if (NewPort pair = pair_as_it_is(editing); had_a_second && second_of_pair(controller) != nullptr) {
        pair.pair = true;
        set_pair(editing, pair);
    }
}

void add_controller_rows(Editing& editing, EditorRows& rows) {
    const Port port = editing.port();
    const ControllerType* controller = port.wiring.controller;
    const std::string type = controller->type;
    const std::string model = controller->is_a_board ? "" : controller->model;
    Prompter& owner = editing.owner();

    rows.push_back({"type", fmt::format("{}: {}", type, find_controller(type)->title), [&, type] {
                        editing.until_accepted([&] {
                            const std::string chosen = ask_for_type(owner, type);
                            if (chosen != type)
                                set_controller(editing, {chosen, editing.port().is_universal()
                                                                     ? ""
                                                                     : ask_for_model(owner, chosen, "")});
                        });
                    }});
    if (!model_names(type).empty() && !port.is_universal())
        rows.push_back({"model", model.empty() ? "plain" : model + ": " + controller->title, [&, type, model] {
                            editing.until_accepted([&] {
                                set_controller(editing, {type, ask_for_model(owner, type, model)});
                            });
                        }});
    if (!editing.profile.empty())
        return;
    if (connector_names(type).size() > 1)
        rows.push_back(
            {"plug", fmt::format("{}, which fits a {}", controller->connector->name, controller->connector->socket),
             [&, controller, type, model] {
                 set_controller(editing,
                                {type, model, ask_for_connector(owner, type, controller->connector->name)});
             }});
    if (editing.is_new && second_of_pair(*controller) != nullptr) {
        const NewPort pair = pair_as_it_is(editing);
        rows.push_back({"sticks",
                        pair.controller.shares_wires ? "two, which share their wires"
                        : pair.pair                  ? "two"
                                                     : "one",
                        [&, pair] {
                            NewPort wanted = pair;
                            ask_for_pair(owner, wanted);
                            if (wanted.pair != pair.pair ||
                                wanted.controller.shares_wires != pair.controller.shares_wires)
                                set_pair(editing, wanted);
                        }});
    }
}

} // namespace joybridge
