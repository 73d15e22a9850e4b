#include "setup/change.hpp"

#include "catalog/universal_socket.hpp"
#include "config/edit/free_pins.hpp"
#include "config/toml/toml_text.hpp"
#include "setup/key_questions.hpp"
#include "setup/menu.hpp"
#include "setup/shared_questions.hpp"

#include <fmt/core.h>

namespace joybridge {
namespace {

class Change {
public:
    Change(ConfigDraft& draft, std::string name)
        : draft_(draft), owner_(draft.context().owner), name_(std::move(name)) {}

    void run() {
        const ControllerType* before = port().wiring.controller;
        ask_for_stick();
        ask_for_springs();
        ask_for_supply();
        ask_for_pins();
        ask_for_use(port().controller().type != std::string_view(before->type));
        ask_for_chords();
    }

private:
    [[nodiscard]] const Port& port() const { return draft_.port(name_); }

    [[nodiscard]] bool has_key(const char* key) const {
        return setting_at(draft_.config().text, {"port", name_}).find(key) != nullptr;
    }

    /// The choice of a stick that is to take this port's place.
    [[nodiscard]] PortChoice successor(const ControllerChoice& controller) const {
        return {.name = name_, .controller = in_socket_of(port(), controller), .replaces = {name_}};
    }

    void ask_for_stick() {
        const ControllerType& present = port().controller();
        while (true) {
            ControllerChoice choice{.type = ask_for_type(owner_, "Which stick is it now?", present.type)};
            choice.model = ask_for_model(owner_, choice.type, choice.type == present.type ? present.model : "");
            choice.connector = ask_for_connector(owner_, choice.type, present.connector->name);
            const PortChoice next = successor(choice);
            const std::string why_not =
                port().is_universal() ? why_not_universal(controller_of(next.controller)) : "";
            if (why_not.empty()) {
                if (&controller_of(next.controller) != &present)
                    change_stick(next);
                return;
            }
            owner_.say("This port's universal socket cannot serve that stick, because " + why_not +
                       ". It needs a port of its own.");
        }
    }

    void change_stick(PortChoice next) {
        ControllerChoice& controller = next.controller;
        const auto text_or_nothing = [](const std::string& text) { return text.empty() ? "" : toml_string(text); };
        ConfigDraft::Changes changes{{"type", toml_string(controller.type)},
                                     {"model", text_or_nothing(controller.model)},
                                     {"connector", text_or_nothing(controller.connector)},
                                     {"player", controller.player == 1 ? "" : "2"}};
        if (port().is_universal()) {
            draft_.change(name_, changes);
            return;
        }
        changes["pins"] = pins_table(usual_pins(draft_, next));
        if (kept_pins(draft_, next).empty()) {
            owner_.say(how_to_rewire(port()));
            if (controller_of(controller).needs_capacitors())
                choose_capacitor(draft_, controller);
            changes.insert({{"capacitor_nf", controller.capacitor_nf}, {"wiring", ""}});
            for (const char* key : {"capacitor_nf", "wiring"})
                if (has_key(key) && changes[key].empty())
                    draft_.tell_of({{{key}, "that describes the old circuit"}});
        } else if (controller_of(controller).needs_capacitors() &&
                   port().wiring.capacitor_nf != controller_of(controller).usual_capacitor_nf()) {
            changes["capacitor_nf"] = fmt::format("{:g}", port().wiring.capacitor_nf);
        }
        draft_.change(name_, changes);
    }

    void ask_for_springs() {
        Port changed = port();
        std::vector<AxisOptions*> axes;
        for (const std::size_t slot : {axis::x, axis::y})
            if (changed.has_axis(slot) && changed.output.axes.at(slot).pedal == Pedal::none)
                axes.push_back(&changed.output.axes.at(slot));
        if (!may_lack_springs(changed.controller()) || axes.empty())
            return;
        const bool present = std::ranges::all_of(axes, &AxisOptions::sprung);
        if (ask_if_it_springs_back(owner_, present) == present)
            return;
        for (AxisOptions* options : axes)
            options->sprung = !present;
        draft_.fix({changed});
    }

    void ask_for_supply() {
        const bool present = port().has_level_shifters();
        if (port().controller().supply != Supply::v3_3_or_v5 || port().is_universal() ||
            ask_if_five_volts(owner_, port().controller(), present) == present)
            return;
        owner_.say(how_to_rewire(port()));
        draft_.change(name_, {{"supply", present ? "" : toml_string("5V")}});
    }

    void ask_for_pins() {
        show_pins(owner_, port(), "Its pins are: " + pins_text(port().soldered()));
        while (true) {
            const ControllerType& controller = port().controller();
            ControllerChoice choice = successor({controller.type, controller.model}).controller;
            choice.pins = ask_for_other_pins(owner_);
            if (choice.pins.empty())
                return;
            choice.circuit = port().is_universal() || normalize(choice.pins) == "universal" ? "universal" : "";
            try {
                if (normalize(choice.pins) == "universal") {
                    const Port old = port();
                    draft_.change(name_, {{"circuit", toml_string("universal")},
                                          {"pins", pins_table(usual_pins(draft_, successor(choice)))}});
                    if (!old.is_universal())
                        owner_.say(how_to_rewire(old));
                    return;
                }
                choice.pins = with_expander_lines(choice, with_room(draft_, successor(choice)).config());
                Port changed = port();
                const Port typed = port_from(name_, choice, draft_.config().chip);
                changed.wiring.wires = with_wires_not_named(typed.wiring.wires);
                changed.wiring.socket = typed.wiring.socket;
                draft_.fix({changed});
                return;
            } catch (const UsageError& error) {
                owner_.warn(error);
            }
        }
    }

    /// Somebody who types one pin may mean to move only that wire, or to have only that wire.
    std::vector<Wire> with_wires_not_named(std::vector<Wire> typed) {
        std::vector<Wire> others;
        std::ranges::copy_if(port().wiring.wires, std::back_inserter(others), [&](const Wire& wire) {
            return std::ranges::count(typed, wire.signal, &Wire::signal) == 0;
        });
        if (others.empty() || port().is_universal() || !owner_.ask_yes("Keep " + pins_text(others) + " too?", true))
            return typed;
        typed.insert(typed.end(), others.begin(), others.end());
        std::ranges::sort(typed, {}, &Wire::signal);
        return typed;
    }

    void ask_for_use(bool is_another_type) {
        const std::string present = use_of(port());
        const std::string output = ask_for_output(
            owner_, port(), is_another_type && !has_key("output") ? usual_use(port().controller()) : present);
        if (output != present)
            draft_.change(name_, {{"output", toml_string(output)}});
        if (is_another_type && !has_key("buttons"))
            add_lines("buttons", lines_for_buttons_by_place(port()));
        if (port().output.kind == OutputKind::keyboard)
            if (const std::string keys = ask_for_keys(owner_, port(), draft_.config(), output != present);
                !keys.empty())
                draft_.change(name_, {{"keys", keys}});
    }

    void ask_for_chords() {
        if (port().output.chords.empty()) {
            add_lines("chords", offer_chords(owner_, port(), false));
            return;
        }
        owner_.say(printable("Its chords are: " +
                             inline_toml(setting_at(draft_.config().text, {"port", name_, "chords"}))));
        if (!owner_.ask_yes("Keep these chords?", true))
            draft_.change(name_, {{"chords", ""}});
    }

    void add_lines(const char* key, const std::string& lines) {
        if (!lines.empty())
            draft_.change(name_, {{key, inline_toml(setting_at(lines, {key}))}});
    }

    ConfigDraft& draft_;
    Prompter& owner_;
    std::string name_;
};

} // namespace

void change_by_asking(ConfigDraft& draft, const std::string& name) { Change(draft, name).run(); }

} // namespace joybridge
