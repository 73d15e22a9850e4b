// A choice from questions.
#include "catalog/catalog.hpp"
#include "catalog/presets.hpp"
#include "config/edit/free_pins.hpp"
#include "drivers/expander/expander_lines.hpp"
#include "setup/chooser.hpp"
#include "setup/key_questions.hpp"
#include "setup/learn.hpp"
#include "setup/shared_questions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace joybridge {
namespace {

class AskingChooser final : public Chooser {
public:
    AskingChooser(Prompter& owner, SetupOptions options)
        : owner_(owner), options_(std::move(options)), choice_{.name = options_.name,
                                                               .controller = options_.controller,
                                                               .chords = options_.chords,
                                                               .buttons_by_place = true} {}

    PortChoice first(const ConfigDraft& draft) override {
        if (draft.config().find(choice_.name) != nullptr)
            choice_.replaces.push_back(choice_.name);
        ask_for_buttons();
        make_sure_of_room(draft);
        ask_for_variant();
        ask_which_sticks(with_room(draft, choice_).config());
        ask_for_name(draft);
        keep_universal_socket(draft, choice_);
        ask_for_springs();
        ask_for_supply(draft);
        ask_for_pins(draft);
        ask_for_use(draft);
        ask_which_keys(draft);
        ask_for_chords(draft);
        return choice_;
    }

    std::optional<PortChoice> second(const ConfigDraft& draft) override {
        if (!options_.pair)
            return std::nullopt;
        choice_ = second_like(choice_);
        take_name(draft, owner_.ask("And the second stick's port?", usual_name(draft.config())));
        confirm_pins(draft, "These pins suit it: ");
        ask_which_keys(draft);
        return choice_;
    }

private:
    [[nodiscard]] const ControllerType& controller() const { return controller_of(choice_.controller); }
    [[nodiscard]] bool has_pins() const {
        return !choice_.controller.pins.empty() || !choice_.controller.wiring.empty();
    }

    void ask_for_buttons() {
        ControllerChoice& choice = choice_.controller;
        if (controller().has_plug() || choice.panel || options_.learn ||
            (has_pins() && !ExpanderPin::address_in(choice.pins)))
            return;
        PanelButtons& panel = choice.panel.emplace();
        panel.buttons = ask_for_number("How many buttons does the panel have in all?", 1, max_buttons, "8");
        if (panel.buttons > 1 && panel.buttons <= start_slot)
            panel.menu_buttons =
                ask_for_number("How many of those are Start and Select? Type 1 if it has only Start.", 0,
                               std::min<std::size_t>(2, panel.buttons - 1), "0");
    }

    std::size_t ask_for_number(const std::string& question, std::size_t least, std::size_t most,
                               const char* usual) {
        while (true) {
            if (const auto number = to_integer(owner_.ask(question, usual));
                number && std::cmp_greater_equal(*number, least) && std::cmp_less_equal(*number, most))
                return static_cast<std::size_t>(*number);
            owner_.say("Type a number from " + std::to_string(least) + " to " + std::to_string(most) + ".");
        }
    }

    /// Tries the smallest form of the stick, as nothing has been asked yet.
    void make_sure_of_room(const ConfigDraft& draft) {
        while (!has_pins() && draft.config().on_pi() && !fits_at_its_smallest(draft)) {
            const Strings ports = with_room(draft, choice_).config().port_names();
            owner_.say("Too few pins are free for this stick.");
            if (!ports.empty() && owner_.ask_yes("Remove a port to make room?", false))
                choice_.replaces.push_back(owner_.ask_port("Which port?", ports));
            else if (suits_an_expander(controller()) &&
                     owner_.ask_yes("Put it on an MCP23017 port expander?", false))
                choice_.controller.pins =
                    owner_.ask_choice("What is the expander's address?", expander_addresses(), "0x20");
            else
                return;
        }
    }

    static Strings expander_addresses() {
        Strings addresses;
        for (int address = ExpanderPin::first_address; address <= ExpanderPin::last_address; ++address)
            addresses.push_back(address_text(address));
        return addresses;
    }

    void choose_expander_lines(const ConfigDraft& draft) {
        choice_.controller.pins = with_expander_lines(choice_.controller, with_room(draft, choice_).config());
    }

    [[nodiscard]] bool fits_at_its_smallest(const ConfigDraft& draft) const {
        PortChoice smallest = choice_;
        smallest.half_plug = true;
        try {
            usual_pins(draft, smallest);
            return true;
        } catch (const UsageError&) {
            return false;
        }
    }

    void ask_for_variant() {
        ControllerChoice& choice = choice_.controller;
        if (choice.model.empty())
            choice.model = ask_for_model(owner_, choice.type, "");
        if (choice.connector.empty())
            choice.connector = ask_for_connector(owner_, choice.type, "");
    }

    void ask_which_sticks(const Config& config) {
        const ControllerType& first = controller();
        const ControllerType* second = find_controller(first.type, 2, first.model, first.connector->name);
        if (options_.pair)
            second_on_plug(first);
        if (second != nullptr && first.pairs_with(*second) && !options_.pair && choice_.name.empty()) {
            const Port* alone = config.partner_of(*second);
            if (alone != nullptr && config.plug_of(*alone).size() == 1 &&
                owner_.ask_yes("Is it the second stick on the plug of " + alone->name + "?", false))
                choice_.controller.player = 2;
            else if (first.comes_as_a_pair)
                options_.pair = owner_.ask_yes("These sticks come as two on one plug. Set up both?", true);
            else
                options_.pair = owner_.ask_yes(first.find(Role::common) != nullptr
                                                   ? "Does the adapter have two sticks?"
                                                   : "Are there two on this plug, as with a Y cable?",
                                               false);
        }
        choice_.half_plug = options_.pair;
    }

    void ask_for_name(const ConfigDraft& draft) {
        if (!choice_.name.empty())
            return;
        // Games take the first joystick, so a port that came with the package would be in the way.
        if (choice_.replaces.empty() &&
            draft.config().ports == std::vector{port_from("player1", {.type = "atari"})} &&
            owner_.ask_yes("The config has only the Atari port player1, on its default pins. Replace it?", false))
            choice_.replaces.emplace_back("player1");
        const Config config = with_room(draft, choice_).config();
        if (!config.ports.empty())
            owner_.say("The config has: " + join(config.port_names()) +
                       ". Give one of these names to replace that port.");
        take_name(draft, owner_.ask("Each stick is a port, with a name. What is this port to be called?",
                                    usual_name(config)));
    }

    void take_name(const ConfigDraft& draft, const std::string& name) {
        choice_.name = name;
        if (draft.config().find(name) != nullptr)
            choice_.replaces.push_back(name);
    }

    void ask_for_springs() {
        if (may_lack_springs(controller()))
            choice_.springs_back = ask_if_it_springs_back(owner_, true);
    }

    void ask_for_supply(const ConfigDraft& draft) {
        if (controller().supply != Supply::v3_3_or_v5 || choice_.controller.circuit == "universal" ||
            !choice_.controller.supply.empty() || find_preset(choice_.controller.wiring) != nullptr ||
            !kept_pins(draft, choice_).empty())
            return;
        if (ask_if_five_volts(owner_, controller(), false))
            choice_.controller.supply = "5V";
    }

    void ask_for_pins(const ConfigDraft& draft) {
        const bool keeps_pins = !kept_pins(draft, choice_).empty();
        const bool can_learn =
            !options_.pair && !keeps_pins && controller().driver->is_plain() && choice_.controller.circuit.empty();
        if (!has_pins() &&
            (options_.learn ||
             (can_learn && owner_.ask_yes("Is it wired already, on pins that I should find?", false))))
            choice_.controller.pins =
                pins_text(learn_wires(draft.context(), controller(), with_room(draft, choice_).config()));
        if (has_pins()) {
            choose_expander_lines(draft);
            settle_clashes(draft);
            return;
        }
        const bool may_have_more =
            wanted_wires(controller(), true).size() < wanted_wires(controller(), false).size();
        if (may_have_more && *controller().model == '\0' && !options_.pair && !keeps_pins)
            choice_.half_plug =
                !owner_.ask_yes("Does it have a throttle, a rudder or more than two buttons?", false);
        confirm_pins(draft, keeps_pins ? "It had these pins: " : "These pins are free: ");
    }

    void confirm_pins(const ConfigDraft& draft, const char* opening) {
        show_pins(owner_, preview(draft, choice_), opening + usual_pins(draft, choice_));
        while (true) {
            const ControllerChoice before = choice_.controller;
            choice_.controller.pins = ask_for_other_pins(owner_);
            try {
                if (normalize(choice_.controller.pins) == "universal") {
                    choice_.controller.circuit = "universal";
                    choice_.controller.pins.clear();
                    confirm_pins(draft, "These pins are free: ");
                    return;
                }
                choose_expander_lines(draft);
                preview(draft, choice_);
                settle_clashes(draft);
                return;
            } catch (const UsageError& error) {
                owner_.warn(error);
                if (choice_.controller.pins.empty() && choice_.controller.circuit == before.circuit)
                    throw;
                choice_.controller = before;
            }
        }
    }

    void settle_clashes(const ConfigDraft& draft) {
        while (const auto clash = first_clash(draft, choice_)) {
            if (!options_.replace && !owner_.ask_yes(clash->cause + ". Replace that port?", false))
                throw UsageError(clash->cause, "Choose other pins.");
            choice_.replaces.push_back(clash->port);
        }
    }

    void ask_for_use(const ConfigDraft& draft) {
        if (choice_.controller.output.empty())
            choice_.controller.output = ask_for_output(owner_, preview(draft, choice_), usual_use(controller()));
    }

    void ask_which_keys(const ConfigDraft& draft) {
        Port port = preview(draft, choice_);
        if (port.output.kind != OutputKind::keyboard)
            return;
        port.name = choice_.name;
        if (const std::string keys = ask_for_keys(owner_, port, with_room(draft, choice_).config(), true);
            !keys.empty())
            choice_.controller.more += "keys = " + keys + "\n";
    }

    void ask_for_chords(const ConfigDraft& draft) {
        choice_.chords =
            choice_.chords || !offer_chords(owner_, preview(draft, choice_), installed_frontends().menu).empty();
    }

    Prompter& owner_;
    SetupOptions options_;
    PortChoice choice_;
};

} // namespace

std::unique_ptr<Chooser> choose_by_asking(Prompter& owner, SetupOptions options) {
    return std::make_unique<AskingChooser>(owner, std::move(options));
}

} // namespace joybridge
