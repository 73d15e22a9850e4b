// The editor's rows that say what is soldered.

#include "catalog/universal_socket.hpp"
#include "config/edit/free_pins.hpp"
#include "config/read/same_circuit.hpp"
#include "drivers/expander/expander_lines.hpp"
#include "setup/editor.hpp"
#include "setup/learn.hpp"
#include "setup/questions.hpp"
#include "setup/usual_wiring.hpp"
#include <algorithm>
#include <fmt/format.h>

namespace joybridge {

namespace {

/// Such as "up=17, down=18".
std::string listed(const std::vector<Wire>& wires) { return join(split(pins_text(wires), ',')); }

/// Pads that share a line must have the same supply, so they change together.
void set_supply(ConfigDraft& draft, const Port& port, Supply supply) {
    std::vector<Port> ports;
    for (Port other : draft.config().ports)
        if (std::ranges::any_of(other.gpios(), [&](Gpio gpio) { return port.gpios().contains(gpio); })) {
            other.wiring.chosen_supply = supply;
            ports.push_back(other);
        }
    draft.update(ports);
}

void set_circuit(ConfigDraft& draft, Port port, const std::string& circuit) {
    Wiring& wiring = port.wiring;
    if (circuit == "universal") {
        wiring = {.controller = wiring.controller,
                  .socket = universal_wires(draft.context(), draft.config().without(port.name),
                                            port.controller().player, &port)};
        draft.update({port});
        return;
    }
    if (port.is_universal()) {
        wiring.socket.clear();
        std::erase_if(wiring.wires, [](const Wire& wire) { return !wire.signal->default_gpio; });
        draft.update({port});
    }
    set_supply(draft, port, circuit == "5v" ? Supply::v5 : Supply::v3_3);
}

void add_circuit_row(Editing& editing, const Port& port, EditorRows& rows) {
    const ControllerType& controller = port.controller();
    NamedValues circuits{{"plain", controller.needs_power() ? "a socket for this type alone, on 3.3 V"
                                                            : "a socket for this type alone"}};
    if (controller.supply == Supply::v3_3_or_v5)
        circuits.emplace_back("5v", "a socket on 5 V, with level shifters");
    if (why_not_universal(controller).empty() && editing.draft.config().on_pi() &&
        (port.is_universal() || port.find(Role::common) == nullptr))
        circuits.emplace_back("universal", "one socket for most sticks with a 9-pin plug");
    if (circuits.size() == 1)
        return;
    const std::string present = port.is_universal() ? "universal" : port.has_level_shifters() ? "5v" : "plain";
    rows.push_back(choice_row(editing.owner(), "circuit", circuits, present,
                              std::string(trim(controller.supply_advice + std::string(" Which circuit?"))),
                              [&editing](const std::string& chosen) {
                                  for (const std::string& name : editing.names)
                                      set_circuit(editing.draft, editing.draft.port(name), chosen);
                              }));
}

/// The port's wires, with those that the text names in their new places. "fire2=none" takes a wire away.
Wiring with_typed_pins(const Config& config, const Port& port, const std::string& answer) {
    const std::string pins = pins_table(answer);
    Setting table = setting_of(pins_table(pins_text(port.soldered())));
    for (const Setting all = setting_of(pins); const Setting& typed : all.items) {
        // A wire is named by its signal or by its plug pin.
        const auto number = to_integer(typed.key);
        const Signal* on_pin =
            number && !port.is_universal() ? port.controller().find(PlugPin(static_cast<int>(*number))) : nullptr;
        std::erase_if(table.items, [&](const Setting& item) {
            return item.key == (on_pin != nullptr ? on_pin->name : normalize(typed.key));
        });
        table.items.push_back(typed);
    }
    const ControllerType& controller = port.controller();
    const Wiring read = port_from(port.name,
                                  {.type = controller.type,
                                   .model = controller.is_a_board ? "" : controller.model,
                                   .connector = controller.has_plug() ? controller.connector->name : "",
                                   .player = controller.player,
                                   .circuit = port.is_universal() ? "universal" : "",
                                   .more = {{"pins", inline_toml(table)}}},
                                  config.chip)
                            .wiring;
    Wiring wiring = port.wiring;
    wiring.socket = read.socket;
    wiring.wires = read.wires;
    for (Wire& wire : wiring.wires)
        if (const Wire* old = port.find(wire.signal->name))
            wire = {old->signal, wire.line, old->polarity};
    return wiring;
}

void ask_for_pins(Editing& editing, std::size_t place) {
    Prompter& owner = editing.owner();
    Port port = editing.port(place);
    const Config others = editing.draft.config().without(port.name);
    const bool can_find = port.driver().is_plain() && !port.is_universal() && port.find(Role::common) == nullptr;
    const bool can_move = suits_an_expander(port.controller()) && !port.is_universal();
    const char* first = port.soldered().at(0).signal->name;
    owner.say(fmt::format(
        "{}Type the wires to change, as in {}=4 for GPIO4 or {}=pin7 for header pin 7, with commas between them. "
        "{}{}{}",
        port.is_universal() ? "Each wire of a universal socket is named after its plug pin. " : "", first, first,
        port.is_universal() ? "" : fmt::format("To leave a wire out, write {}=none. ", first),
        can_find ? "If the stick is wired already, type find, and I will find its pins. " : "",
        can_move ? "To use a port expander, type its address, such as 0x20." : ""));
    const std::string answer = owner.ask("Which pins?", "");
    if (answer.empty())
        return;
    const bool finds = can_find && normalize(answer) == "find";
    if (finds)
        port.wiring.wires = learn_wires(editing.draft.context(), port.controller(), others);
    else if (const auto address = ExpanderPin::address_in(answer); address && can_move)
        port.wiring.wires = on_expander(port.wiring.wires, *address, others);
    else
        port.wiring = with_typed_pins(others, port, answer);

    make_room_for(editing.draft, port, [&](const std::string& cause) {
        if (editing.names.size() > 1 || !owner.ask_yes(cause + ". Replace that port?", false))
            throw UsageError(cause, "Choose other pins.");
        return true;
    });
    editing.draft.update({port});
    if (finds && editing.names.size() == 1)
        editing.found = editing.port();
}

/// Gives the port these signals. Those that it has already stay on their lines.
void set_signals(ConfigDraft& draft, Port port, std::vector<Wire> wanted) {
    const std::optional<ExpanderPin> expander = port.wiring.wires.at(0).line.on_expander();
    std::erase_if(port.wiring.wires, [&](const Wire& wire) {
        return (wire.signal->role == Role::axis || wire.signal->role == Role::button) &&
               std::ranges::count(wanted, wire.signal, &Wire::signal) == 0;
    });
    std::erase_if(wanted, [&](const Wire& wire) { return port.find(wire.signal->name) != nullptr; });
    std::ranges::copy(expander ? on_expander(wanted, expander->address, draft.config())
                               : free_wires(draft.context(), draft.config(), {port.wiring.controller, wanted}),
                      std::back_inserter(port.wiring.wires));
    std::ranges::sort(port.wiring.wires, {}, &Wire::signal);
    draft.update({port});
}

/// A gameport's third and fourth axes go by what they usually are.
std::string everyday_name(const ControllerType& controller, const Signal& signal) {
    if (signal.role != Role::axis || controller.type != std::string_view("pc-gameport"))
        return signal.name;
    return signal.slot == axis::x2 ? "rudder" : "throttle";
}

/// Those beyond two axes and two buttons.
std::string further_controls(const ControllerType& controller, const std::vector<Wire>& wires) {
    Strings names;
    for (const Wire& wire : wires)
        if (wire.signal->slot >= 2)
            names.push_back(everyday_name(controller, *wire.signal));
    return names.empty() ? "none" : join(names);
}

void ask_for_controls(ConfigDraft& draft, const Port& port, const std::string& present) {
    const ControllerType& controller = port.controller();
    std::vector<Wire> wires = wanted_wires(controller, false);
    const std::string choices = "It can also have: " + further_controls(controller, wires) +
                                ". Name those that it has, or type all or none.";
    draft.context().owner.say(choices);
    std::string answer = normalize(draft.context().owner.ask("Which controls?", present));
    if (answer == present)
        return;
    std::ranges::replace(answer, ',', ' ');
    Strings named = answer == "none" ? Strings() : words(answer);
    if (answer != "all")
        std::erase_if(wires, [&](const Wire& wire) {
            return wire.signal->slot >= 2 && std::erase(named, everyday_name(controller, *wire.signal)) +
                                                     std::erase(named, wire.signal->name) ==
                                                 0;
        });
    if (answer != "all" && !named.empty())
        throw UsageError("this stick cannot have a control \"" + printable(named[0]) + "\"", choices);
    set_signals(draft, port, wires);
}

void add_controls_row(Editing& editing, const Port& port, EditorRows& rows) {
    const ControllerType& controller = port.controller();
    const std::size_t buttons = port.buttons().size();
    if (!controller.has_plug())
        rows.push_back({"buttons", std::to_string(buttons), [&editing, port, buttons] {
                            if (const PanelButtons panel = ask_for_panel(editing.owner(), buttons);
                                panel.buttons != buttons || panel.menu_buttons > 0)
                                set_signals(editing.draft, port, wanted_wires(port.controller(), false, panel));
                        }});
    if (*controller.model != '\0' ||
        wanted_wires(controller, true).size() == wanted_wires(controller, false).size() ||
        editing.draft.config().plug_of(port).size() > 1)
        return;
    const std::string present = further_controls(controller, port.wiring.wires);
    rows.push_back({"controls",
                    present == "none" ? "two axes and two buttons, with no throttle or rudder"
                                      : "two axes and two buttons, and also: " + present,
                    [&editing, port, present] {
                        editing.until_accepted([&] { ask_for_controls(editing.draft, port, present); });
                    }});
}

void add_pot_rows(Editing& editing, const Port& port, EditorRows& rows) {
    if (port.controller().needs_capacitors())
        rows.push_back(setting_row(editing, "capacitors", "capacitor_nf", " nF, one for each axis"));

    const auto is_of_the_stick = [](const Port& one, std::size_t slot) {
        return one.has_axis(slot) && one.output.axes.at(slot).pedal == Pedal::none;
    };
    const std::size_t slot = is_of_the_stick(port, axis::x) ? axis::x : axis::y;
    if (!port.controller().has_pots() || !port.controller().sprung || *port.controller().model != '\0' ||
        !is_of_the_stick(port, slot))
        return;
    const bool sprung = port.output.axes.at(slot).sprung;
    rows.push_back({"springs",
                    sprung ? "yes: the stick springs back to its centre" : "no: the stick stays where it is put",
                    [&editing, sprung, is_of_the_stick] {
                        for (const std::string& name : editing.names) {
                            Port changed = editing.draft.port(name);
                            for (const std::size_t each : {axis::x, axis::y})
                                if (is_of_the_stick(changed, each))
                                    changed.output.axes.at(each).sprung = !sprung;
                            editing.draft.update({changed});
                        }
                    }});
}

} // namespace

void add_circuit_rows(Editing& editing, EditorRows& rows) {
    const Port port = editing.port();
    if (port.wiring.board == nullptr) {
        add_circuit_row(editing, port, rows);
        add_controls_row(editing, port, rows);
    }
    for (std::size_t place = 0; place < editing.names.size(); ++place)
        rows.push_back({place == 0 ? "pins" : "pins 2",
                        (port.is_universal() ? "by plug pin: " : "") + listed(editing.port(place).soldered()),
                        [&editing, place] { editing.until_accepted([&] { ask_for_pins(editing, place); }); }});
    add_pot_rows(editing, port, rows);
}

} // namespace joybridge
