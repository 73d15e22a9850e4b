#include "setup/setup.hpp"

#include "base/log.hpp"
#include "base/system.hpp"
#include "catalog/presets.hpp"
#include "config/read/conflicts.hpp"
#include "config/toml/source_text.hpp"
#include "import/import.hpp"
#include "model/status.hpp"
#include "service/active_config.hpp"
#include "service/runtime/fitted_board.hpp"
#include "setup/admin_group.hpp"
#include "setup/calibrate.hpp"
#include "setup/change.hpp"
#include "setup/chooser.hpp"
#include "setup/commit.hpp"
#include "setup/fix_by_trial.hpp"
#include "setup/menu.hpp"
#include "setup/tuning.hpp"
#include "wiring/render.hpp"

#include <fmt/core.h>

namespace joybridge {
namespace {

class Setup {
public:
    Setup(const CommandContext& context, SetupOptions options)
        : context_(context), owner_(context.owner), options_(std::move(options)) {}

    void run() {
        repair_retroarch(owner_);
        before_ = ConfigDraft(context_).config();
        options_.controller = with_board_filled_in(options_.controller);
        if (options_.import && !options_.import->empty())
            import(*options_.import);
        else if (options_.import)
            import_what_is_found();
        else if (!options_.controller.type.empty())
            add_by_flags();
        else if (!options_.port.empty())
            try_out(options_.port);
        else
            follow_menu();
    }

private:
    /// How the ports in hand have fared.
    enum class TrialOutcome { untried, works, fails };

    void follow_menu() {
        const ConfigDraft present(context_);
        owner_.pause_before_scrolling();
        if (present.config().ports.empty() && offer_imports(files_to_import()))
            return;
        const auto [kind, subject] = ask_for_action(owner_, present.config());
        switch (kind) {
        case MenuAction::Kind::add:
            options_.controller.type = subject;
            options_.controller = with_board_filled_in(options_.controller);
            converse([&](ConfigDraft& draft) { return add_plug(draft, *choose_by_asking(owner_, options_)); });
            break;
        case MenuAction::Kind::change:
            names_ = {subject};
            converse([&](ConfigDraft& draft) {
                change_by_asking(draft, names_[0]);
                return show_plug(draft, names_[0]);
            });
            break;
        case MenuAction::Kind::options:
            tune(subject, tune_by_asking);
            break;
        case MenuAction::Kind::profile:
            tune(subject, edit_profile_by_asking);
            break;
        case MenuAction::Kind::try_out:
            try_out(subject);
            break;
        case MenuAction::Kind::rename:
            rename_port(context_, subject, owner_.ask("What is its new name?", subject));
            break;
        case MenuAction::Kind::remove:
            if (owner_.ask_yes("Remove the port " + subject + "?", true))
                remove_port(context_, subject);
            break;
        }
    }

    /// Adds everything on one plug, and shows its wiring. Returns false if another function has one of its pins.
    bool add_plug(ConfigDraft& draft, Chooser& chooser) {
        names_.push_back(add_port(draft, chooser.first(draft)));
        const std::string first = names_.back();
        if (const auto second = chooser.second(draft))
            names_.push_back(add_port(draft, *second));

        return show_plug(draft, first);
    }

    [[nodiscard]] bool keeps_its_socket(const Port& port) const {
        return port.is_universal() && std::ranges::any_of(before_.ports, [&](const Port& old) {
                   return pins_text(old.wiring.socket) == pins_text(port.wiring.socket);
               });
    }

    bool show_plug(const ConfigDraft& draft, const std::string& first) {
        refuse_pin_that_cuts_the_power(draft.config());
        if (const WiringPreset* board = draft.port(first).wiring.board)
            owner_.say(fmt::format("The {} needs no soldering. {}", board->board, advice(board->notes)));
        else if (keeps_its_socket(draft.port(first)))
            owner_.say("It uses the socket that you have wired already, and needs no new wire.");
        else
            owner_.show("\n" + circuit_text(plug_circuit(draft.port(first), draft.config())) + "\n");
        if (!draft.port(first).expanders().empty() && !context_.hardware.has_bus(kernel_bus_of(draft.config())))
            owner_.say(std::string("A port expander needs I2C, which is switched off on this Pi. ") +
                       this_system().how_to_switch_i2c_on());
        const std::vector<Error> conflicts = conflicts_on_plug(draft, first);
        for (const Error& conflict : conflicts)
            owner_.warn(conflict);
        return conflicts.empty();
    }

    void add_by_flags() {
        const CommitResult done = commit(
            context_,
            [&](ConfigDraft& draft) {
                add_plug(draft, *choose_by_flags(owner_, options_));
                return CommitDecision::go_ahead;
            },
            [&](const Config& config) { tell_frontends(owner_, config, options_.frontends); });
        for (const std::string& clash : key_clashes(done.config))
            log_warning(clash);
        say_how_to_wire(done.config);
        done.throw_if_refused();
    }

    /// `edit` asks its questions, and returns whether no other function has one of the port's pins.
    void converse(const std::function<bool(ConfigDraft&)>& edit) {
        TrialOutcome outcome = TrialOutcome::untried;
        const CommitResult done = commit(
            context_,
            [&](ConfigDraft& draft) {
                const bool pins_are_ours = edit(draft);
                say_which_controller(draft.port(names_[0]));
                if (pins_are_ours &&
                    owner_.ask_yes(draft.port(names_[0]).wiring.board != nullptr
                                       ? "Is the board fitted now, with nothing pressed?"
                                       : "Is it wired like this now, with the stick plugged in and at rest?",
                                   false))
                    outcome = try_and_fix(draft, names_[0]) ? TrialOutcome::works : TrialOutcome::fails;
                const char* question = outcome == TrialOutcome::works ? "Save the config?"
                                       : outcome == TrialOutcome::fails || !pins_are_ours
                                           ? "Save the config anyway?"
                                           : "Save the config now?";
                return owner_.ask_yes(question, pins_are_ours) ? CommitDecision::go_ahead : CommitDecision::abandon;
            },
            [&](const Config& config) { offer_frontends(config, outcome); });
        finish(done, outcome);
    }

    /// These edits need no wire, so there is no diagram and no trial.
    void tune(const std::string& name, void (*edit)(ConfigDraft&, const std::string&)) {
        const CommitResult done = commit(context_, [&](ConfigDraft& draft) {
            edit(draft, name);
            return draft.changed() && owner_.ask_yes("Save the config?", true) ? CommitDecision::go_ahead
                                                                               : CommitDecision::abandon;
        });
        if (done.outcome == CommitResult::Outcome::abandoned)
            owner_.say("Nothing was changed.");
        offer_admin_group(owner_, done.outcome == CommitResult::Outcome::abandoned ? before_ : done.config);
        done.throw_if_refused();
    }

    void say_which_controller(const Port& port) const {
        if (!port.profiles.empty())
            owner_.say(fmt::format("The trial is of the port's own controller, with no profile: {}.",
                                   port.controller().title));
    }

    void try_out(const std::string& name) {
        TrialOutcome outcome = TrialOutcome::untried;
        const CommitResult done = commit(
            context_,
            [&](ConfigDraft& draft) {
                owner_.pause_before_scrolling();
                for (const Port* port : draft.config().plug_of(draft.port(name)))
                    names_.push_back(port->name);
                if (const std::vector<Error> conflicts = conflicts_on_plug(draft, name); !conflicts.empty())
                    throw Error(conflicts[0]);
                say_which_controller(draft.port(name));
                owner_.say("Plug the stick in, and leave it at rest.");
                outcome = try_and_fix(draft, names_[0]) ? TrialOutcome::works : TrialOutcome::fails;
                return CommitDecision::go_ahead;
            },
            [&](const Config& config) { offer_frontends(config, outcome); });
        finish(done, outcome);
        if (outcome == TrialOutcome::fails)
            throw Error("not every control works",
                        fmt::format("`joybridge wiring {}` shows where each wire belongs.", shell_word(names_[0])));
    }

    void offer_frontends(const Config& config, TrialOutcome outcome) {
        if (outcome != TrialOutcome::fails)
            tell_frontends(owner_, config, ask_for_frontends(owner_, config, options_.frontends));
    }

    /// The end of every dialogue.
    void finish(const CommitResult& done, TrialOutcome outcome) {
        if (done.outcome == CommitResult::Outcome::abandoned) {
            owner_.say("Nothing was changed.");
        } else if (outcome == TrialOutcome::fails) {
            owner_.say(advice("When you have checked the wiring, run `{sudo}joybridge setup {}` to try it again.",
                              shell_word(names_[0])));
        } else {
            if (outcome == TrialOutcome::works && done.outcome == CommitResult::Outcome::playing)
                offer_calibration(load_active_config(context_.paths));

            if (outcome == TrialOutcome::untried)
                say_how_to_wire(done.config);
        }
        done.throw_if_refused();
    }

    void offer_calibration(const Config& config) {
        owner_.say("Games now see \"joybridge " + join(names_, "\" and \"joybridge ") +
                   "\". `joybridge monitor` shows every control.");
        for (const std::string& name : names_)
            if (config.find(name)->controller().has_pots() && config.find(name)->controller_profile.empty() &&
                owner_.ask_yes("Calibrate " + name + " now?", true))
                calibrate_port(context_, name);
    }

    void say_how_to_wire(const Config& config) const {
        if (keeps_its_socket(*config.find(names_[0])))
            return;
        if (config.find(names_[0])->wiring.board != nullptr) {
            owner_.say("Shut the Pi down and unplug its power before you fit the board.");
            owner_.show(advice("To try its controls:\n  {sudo}joybridge setup {}", shell_word(names_[0])));
            return;
        }
        owner_.say(
            "Shut the Pi down and unplug its power before you wire the stick. Use 5 V only where the diagram shows "
            "it, because 5 V on a GPIO pin destroys the Pi.");
        owner_.show(advice("To save the diagram:\n  joybridge wiring {0} --svg {1}.svg\nTo try the stick when it "
                           "is wired:\n  {sudo}joybridge setup {0}",
                           shell_word(names_[0]), slug(names_[0])));
    }

    void import_what_is_found() {
        owner_.pause_before_scrolling();
        const Strings files = files_to_import();
        if (files.empty())
            throw UsageError("no other driver's settings are in their usual places",
                             advice("Name the file: `{sudo}joybridge setup --import FILE`."));
        if (!offer_imports(files))
            owner_.say("Nothing was changed.");
    }

    bool offer_imports(const Strings& files) {
        const auto chosen = std::ranges::find_if(files, [&](const std::string& file) {
            return owner_.ask_yes(
                printable(file) + " has the settings of another joystick driver. Carry them over?", true);
        });
        if (chosen != files.end())
            import(*chosen);
        return chosen != files.end();
    }

    void add_imported(ConfigDraft& draft, const Import& imported) {
        if (imported.i2c_bus)
            draft.set_i2c_bus(*imported.i2c_bus);
        for (const auto& [name, section] : imported.sections)
            if (options_.replace && draft.config().find(name) != nullptr)
                draft.remove(name);
        for (const auto& [name, section] : imported.sections) {
            draft.add_section(name, section);
            names_.push_back(name);
        }
        const std::string output = options_.controller.output;
        for (const ControllerChoice& choice : imported.ports) {
            options_.controller = choice;
            options_.controller.output = output;
            add_plug(draft, *choose_by_flags(owner_, options_));
            options_.name.clear();
        }
    }

    void import(const std::string& file) {
        const Import imported = import_wiring(read_config_bytes(file), file);
        const CommitResult done = commit(
            context_,
            [&](ConfigDraft& draft) {
                add_imported(draft, imported);
                return CommitDecision::go_ahead;
            },
            [&](const Config& config) { tell_frontends(owner_, config, options_.frontends); });
        // A refusal is to be expected here, because the other driver may still hold the pins.
        try {
            done.throw_if_refused();
        } catch (const Error& error) {
            owner_.warn({"the service cannot take this up yet: " + error.cause(), ""});
        }

        // These come last, so that they are still on the screen at the end.
        for (const std::string& note : imported.notes)
            log_warning(note);
        owner_.say(imported.last_step);
        owner_.show(advice("To try each control and fix a wrong guess:\n  {sudo}joybridge setup ") +
                    shell_word(names_[0]));
    }

    [[nodiscard]] std::vector<Error> conflicts_on_plug(const ConfigDraft& draft, const std::string& name) const {
        std::set<Gpio> gpios;
        for (const Port* port : draft.config().plug_of(draft.port(name)))
            gpios.merge(port->gpios());
        return context_.hardware.pin_conflicts(draft.config(), gpios);
    }

    const CommandContext& context_;
    Prompter& owner_;
    SetupOptions options_;
    Config before_;
    Strings names_; ///< Of the ports in hand.
};

} // namespace

void run_setup(const CommandContext& context, const SetupOptions& options) { Setup(context, options).run(); }

void rename_port(const CommandContext& context, const std::string& name, const std::string& new_name) {
    const CommitResult done = commit(context, [&](ConfigDraft& draft) {
        draft.rename(std::string(draft.port(name).name), new_name);
        return CommitDecision::go_ahead;
    });
    context.owner.say(fmt::format(
        "The port is now \"{0}\", and its device is \"joybridge {0}\". A game that remembers controllers by "
        "name has to be set up again.",
        trim(new_name)));
    done.throw_if_refused();
}

void order_ports(const CommandContext& context, const Strings& names) {
    const CommitResult done = commit(context, [&](ConfigDraft& draft) {
        draft.order(names);
        return CommitDecision::go_ahead;
    });
    context.owner.say("The ports are now in this order: " + join(done.config.port_names()) +
                      ". Start any running game again.");
    done.throw_if_refused();
}

void remove_port(const CommandContext& context, const std::string& name) {
    commit(context, [&](ConfigDraft& draft) {
        draft.remove(draft.port(name).name);
        return CommitDecision::go_ahead;
    }).throw_if_refused();
}

} // namespace joybridge
