#include "setup/setup.hpp"
#include "base/system.hpp"
#include "catalog/catalog.hpp"
#include "catalog/presets.hpp"
#include "config/read/profiles.hpp"
#include "config/read/same_circuit.hpp"
#include "config/read/usual_chords.hpp"
#include "output/device_layout.hpp"
#include "service/runtime/fitted_board.hpp"
#include "setup/by_flags.hpp"
#include "setup/editor.hpp"
#include "setup/instructions.hpp"
#include "setup/menu.hpp"
#include "setup/questions.hpp"
#include "setup/try_out.hpp"
#include <algorithm>
#include <fmt/format.h>

namespace joybridge {

namespace {

class Setup {
public:
    Setup(const CommandContext& context, SetupOptions options)
        : context_(context), owner_(context.owner), options_(std::move(options)) {}

    void run() {
        before_ = ConfigDraft(context_).config();
        options_.controller = with_board_filled_in(options_.controller);
        if (options_.import)
            run_import(context_, options_);
        else if (const WiringPreset* board = whole_board_in(options_.controller))
            set_up_board(context_, options_, *board, Sockets::all);
        else if (!options_.controller.type.empty())
            add_by_flags(context_, options_);
        else
            follow(first_action());
    }

private:
    MenuAction first_action() {
        owner_.pause_before_scrolling();
        const std::string word = normalize(options_.port);
        if (word.empty() && before_.ports.empty() && offer_imports(context_, options_))
            return {MenuAction::Kind::quit};
        if (word.empty())
            return ask_for_action(owner_, before_);
        const Port* port = before_.find(word);
        if (port != nullptr && options_.describes_a_new_port())
            throw UsageError(
                fmt::format("\"{}\" is a port, and these flags are for a new one", port->name),
                advice("To change one of its settings, use `{sudo}joybridge set {} {}`. To replace the "
                       "port, use --type with --name and --replace.",
                       shell_word(port->name),
                       options_.controller.output.empty() ? "KEY=VALUE"
                                                          : "output=" + shell_word(options_.controller.output)));
        if (port != nullptr)
            return {MenuAction::Kind::try_out, port->name};
        if (find_controller(word) == nullptr && std::ranges::count(preset_names(true), word) == 0)
            throw UsageError(
                fmt::format("the config has no port \"{}\", and that is no type either", options_.port),
                suggest_type(word, before_.port_names()));
        return {MenuAction::Kind::add, word};
    }

    void follow(const MenuAction& action) {
        switch (action.kind) {
        case MenuAction::Kind::add:
            options_.controller.type = action.subject;
            if (const WiringPreset* board = whole_board_in(with_board_filled_in(options_.controller)))
                set_up_board(context_, options_, *board, Sockets::ask_which);
            else
                edit([&](Editing& editing) { add(editing); });
            break;
        case MenuAction::Kind::change:
            edit([&](Editing& editing) { editing.names = {editing.draft.port(action.subject).name}; });
            break;
        case MenuAction::Kind::profile:
            edit([&](Editing& editing) { choose_profile(editing, action.subject); });
            break;
        case MenuAction::Kind::try_out:
            owner_.say("Plug the stick in, and leave it at rest.");
            if (!try_and_save(context_, {action.subject}, options_.frontends))
                throw Error("not every control works",
                            fmt::format("`joybridge wiring {}` shows where each wire belongs.",
                                        shell_word(action.subject)));
            break;
        case MenuAction::Kind::rename:
            rename_port(context_, action.subject, owner_.ask_name("What is its new name?", action.subject));
            break;
        case MenuAction::Kind::remove:
            if (owner_.ask_yes("Remove the port " + action.subject + "?", true))
                remove_port(context_, action.subject);
            break;
        case MenuAction::Kind::quit:
            break;
        }
    }

    void add(Editing& editing) {
        const Frontends installed = installed_frontends();
        NewPort wanted = options_.new_port();
        wanted.may_replace = [this](const std::string& cause) {
            return options_.replace || owner_.ask_yes("Replace a port, as " + cause + "?", false);
        };
        editing.names = add_by_asking(editing.draft, wanted);
        editing.is_new = true;
        if (wanted.learn)
            editing.found = editing.port();
        editing.frontends = {installed.menu || options_.frontends.menu,
                             installed.retroarch || options_.frontends.retroarch};
    }

    /// If the owner removes the profile, this leaves nothing to edit.
    void choose_profile(Editing& editing, const std::string& name) {
        const Port port = editing.draft.port(name);

        owner_.say("A profile is a set of settings that you can switch to, for a game or for another controller. " +
                   (port.profiles.empty() ? "You have made none for this port yet."
                                          : "This port has: " + join(port.profiles) + ". A new name adds one."));
        editing.until_accepted([&] {
            editing.profile = normalize(
                owner_.ask_name("What is the profile called?", port.profiles.size() == 1 ? port.profiles[0] : ""));
            if (editing.profile.empty())
                throw UsageError("a profile needs a name", "Name it after its game or its controller.");
            // A new profile is made for both sticks of a pair. One that only one of them has stays that stick's
            // own.
            const bool is_new = std::ranges::count(port.profiles, editing.profile) == 0;
            editing.names = {port.name};
            for (const std::string& other : editing.draft.config().pair_of(port))
                if (other != port.name &&
                    is_new == (std::ranges::count(editing.draft.port(other).profiles, editing.profile) == 0))
                    editing.names.push_back(other);
            editing.change({});
        });
        if (std::ranges::count(port.profiles, editing.profile) == 0)
            return;

        if (owner_.ask_choice("Do you want to change or remove it?", {"change", "remove"}, "change") == "remove")
            for (const std::string& one : std::exchange(editing.names, {}))
                editing.draft.remove_profile(one, editing.profile);
    }

    /// Asks once more if it could do harm to let the service use the draft's pins at once.
    CommitDecision confirm_pins(const ConfigDraft& draft) {
        const std::vector<Error> conflicts = pin_conflicts_of(draft, ports_to_solder(before_, draft));
        for (const Error& conflict : conflicts)
            owner_.warn(conflict);
        const bool is_rewired = say_what_to_rewire(before_, draft);
        if (is_rewired)
            owner_.say("The new settings take effect when they are saved, so unplug the controller first.");
        const bool saves = !conflicts.empty() ? owner_.ask_yes("Save the config anyway?", false)
                                              : !is_rewired || owner_.ask_yes("Save the config now?", true);
        return saves ? CommitDecision::go_ahead : CommitDecision::abandon;
    }

    /// `begin` says what the editor is to show.
    void edit(const std::function<void(Editing&)>& begin) {
        Strings names;
        Strings to_solder;
        std::string profile;
        Frontends frontends;
        bool is_wired = false;
        const CommitResult done = commit(
            context_,
            [&](ConfigDraft& draft) {
                Editing editing{.draft = draft, .frontends = options_.frontends};
                begin(editing);
                if (!editing.names.empty() && run_editor(editing) == CommitDecision::abandon)
                    return CommitDecision::abandon;
                names = editing.names;
                profile = editing.profile;
                frontends = editing.frontends;
                is_wired =
                    editing.found && compare_circuits(*editing.found, editing.port()).kind == Rewiring::Kind::none;
                refuse_pin_that_cuts_the_power(draft.config());
                to_solder = is_wired ? Strings() : ports_to_solder(before_, draft);
                const bool has_work = draft.changed() || frontends.menu || frontends.retroarch;
                return !has_work  ? CommitDecision::abandon
                       : is_wired ? CommitDecision::go_ahead
                                  : confirm_pins(draft);
            },
            [&](const Config& config) { tell_frontends(owner_, config, frontends); });
        if (done.outcome == CommitResult::Outcome::abandoned) {
            owner_.say("Nothing was changed.");
            return;
        }
        try {
            for (const std::string& name : to_solder)
                show_wiring(context_, done.config, *done.config.find(name));
            if (!names.empty()) {
                say_how_to_play_chords(*done.config.find(names[0]));
                say_how_to_switch(*done.config.find(names[0]), profile);
            }
            if (!profile.empty())
                offer_menu_hooks(owner_, done.config);
            if (is_wired || (!to_solder.empty() && !done.refusal && ask_if_wired(*done.config.find(to_solder[0]))))
                try_and_save(context_, is_wired ? names : to_solder, std::nullopt);
        } catch (const Interrupted&) {
            owner_.say("\nThe config stays as it was saved.");
        }
        done.throw_if_refused();
    }

    void say_how_to_play_chords(const Port& port) {
        if (const auto chords = usual_chords(port, port.output.usual_chords);
            !chords.empty() && before_.find(port.name) == nullptr)
            owner_.say(how_to_play(chords));
    }

    void say_how_to_switch(const Port& port, const std::string& profile) {
        if (!profile.empty())
            owner_.show(advice("To switch to it:\n  joybridge profile {0}\nTo use it only while a game "
                               "runs:\n  joybridge profile {0} -- GAME",
                               profile));
        else if (port.is_universal())
            owner_.say(advice("When you plug another type into this socket, tell joybridge so, as in "
                              "`joybridge profile megadrive`. "
                              "`joybridge profile` lists the types."));
    }

    bool ask_if_wired(const Port& port) {
        const bool is_wired = owner_.ask_yes(
            port.wiring.board != nullptr ? "Is the board fitted now, with nothing pressed?"
                                         : "Is it wired like this now, with the stick plugged in and at rest?",
            false);
        if (!is_wired)
            say_how_to_go_on(owner_, port);
        return is_wired;
    }

    const CommandContext& context_;
    Prompter& owner_;
    SetupOptions options_;
    Config before_;
};

} // namespace

void run_setup(const CommandContext& context, const SetupOptions& options) { Setup(context, options).run(); }

void rename_port(const CommandContext& context, const std::string& name, const std::string& new_name) {
    const CommitResult done = commit(context, [&](ConfigDraft& draft) {
        draft.rename(std::string(draft.port(name).name), new_name);
        return CommitDecision::go_ahead;
    });
    const Port& port = done.config.require(new_name);
    context.owner.say(fmt::format(R"(The port is now "{}", and games see it as "{}".{})", port.name,
                                  layout_of(port).identity.name,
                                  layout_of(port).identity.is_xbox360
                                      ? ""
                                      : " A game that remembers controllers by name has to be set up again."));
    done.throw_if_refused();
}

void order_ports(const CommandContext& context, const Strings& names) {
    const CommitResult done = commit(context, [&](ConfigDraft& draft) {
        draft.order(names);
        return CommitDecision::go_ahead;
    });
    context.owner.say("The ports are now in this order: " + join(done.config.port_names()) +
                      ". Start any running game again.");
    for (const std::string& name : names)
        if (const Port& port = *done.config.find(name); port.output.kind == OutputKind::keyboard)
            context.owner.say(advice("{} is a keyboard, so its keys decide which player it is, and the order does "
                                     "not. To change them, run `{sudo}joybridge setup` and type change.",
                                     port.name));
    done.throw_if_refused();
}

void remove_port(const CommandContext& context, const std::string& name) {
    commit(context, [&](ConfigDraft& draft) {
        draft.remove(draft.port(name).name);
        return CommitDecision::go_ahead;
    }).throw_if_refused();
}

} // namespace joybridge
