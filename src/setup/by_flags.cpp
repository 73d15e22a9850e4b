#include "setup/by_flags.hpp"
#include "base/log.hpp"
#include "base/system.hpp"
#include "config/read/conflicts.hpp"
#include "config/read/same_circuit.hpp"
#include "config/toml/source_text.hpp"
#include "import/import.hpp"
#include "service/runtime/fitted_board.hpp"
#include "setup/editor.hpp"
#include "setup/instructions.hpp"
#include <algorithm>

namespace joybridge {

namespace {

bool keeps_its_socket(const Config& before, const Port& port) {
    return port.is_universal() && std::ranges::any_of(before.ports, [&](const Port& old) {
               return compare_circuits(old, port).kind == Rewiring::Kind::none;
           });
}

/// Adds what the flags describe, and shows its wiring.
Strings add_without_asking(ConfigDraft& draft, const SetupOptions& options) {
    const CommandContext& context = draft.context();
    const Config before = draft.config();
    const NewPort wanted = options.new_port();
    Strings names = add_ports(draft, wanted);
    complete_new_ports(draft, names);
    const Port& first = draft.port(names[0]);
    if (!wanted.pair && first.controller().pairing == Pairing::one_plug && wanted.controller.player == 1)
        context.owner.say("This plug has a second stick. --pair sets up both, or --player 2 adds that one.");
    refuse_pin_that_cuts_the_power(draft.config());
    for (const std::string& name : names)
        if (const Port& port = draft.port(name); keeps_its_socket(before, port))
            context.owner.say("It uses the socket that you have wired already, and needs no new wire.");
        else if (!wanted.learn && (&port == &first || draft.config().plug_of(port).size() == 1))
            show_wiring(context, draft.config(), port);
    for (const Error& conflict : pin_conflicts_of(draft, names))
        context.owner.warn(conflict);
    return names;
}

Strings add_imported(ConfigDraft& draft, const Import& imported, SetupOptions options) {
    Strings names;
    if (imported.i2c_bus)
        draft.set_i2c_bus(*imported.i2c_bus);
    for (const auto& [name, section] : imported.sections)
        if (options.replace && draft.config().find(name) != nullptr)
            draft.remove(name);
    for (const auto& [name, section] : imported.sections)
        draft.add_section(names.emplace_back(name), section);
    const std::string output = options.controller.output;
    for (const ControllerChoice& choice : imported.ports) {
        options.controller = choice;
        options.controller.output = output;
        names.push_back(add_without_asking(draft, options)[0]);
        options.name.clear();
    }
    return names;
}

void import_file(const CommandContext& context, const SetupOptions& options, const std::string& file) {
    const Import imported = import_wiring(read_config_bytes(file), file);
    Strings names;
    const CommitResult done = commit(
        context,
        [&](ConfigDraft& draft) {
            names = add_imported(draft, imported, options);
            return CommitDecision::go_ahead;
        },
        [&](const Config& config) { tell_frontends(context.owner, config, options.frontends); });
    // A refusal is to be expected here, because the other driver may still hold the pins.
    try {
        done.throw_if_refused();
    } catch (const Error& error) {
        context.owner.warn({"the service cannot take this up yet: " + error.cause(), ""});
    }
    // These come last, so that they are still on the screen at the end.
    for (const std::string& note : imported.notes)
        log_warning(note);
    context.owner.say(imported.last_step);
    context.owner.show(advice("To try each control and fix a wrong guess:\n  {sudo}joybridge setup ") +
                       shell_word(names[0]));
}

} // namespace

void add_by_flags(const CommandContext& context, const SetupOptions& options) {
    Config before;
    Strings names;
    const CommitResult done = commit(
        context,
        [&](ConfigDraft& draft) {
            before = draft.config();
            names = add_without_asking(draft, options);
            if (!options.learn)
                say_what_to_rewire(before, draft);
            return CommitDecision::go_ahead;
        },
        [&](const Config& config) { tell_frontends(context.owner, config, options.frontends); });
    for (const std::string& clash : key_clashes(done.config))
        log_warning(clash);
    if (const Port& port = *done.config.find(names[0]); options.learn)
        context.owner.show(advice("To try the stick:\n  {sudo}joybridge setup {}", shell_word(port.name)));
    else if (!keeps_its_socket(before, port))
        say_how_to_go_on(context.owner, port);
    done.throw_if_refused();
}

bool offer_imports(const CommandContext& context, const SetupOptions& options) {
    const Strings files = files_to_import();
    const auto chosen = std::ranges::find_if(files, [&](const std::string& file) {
        return context.owner.ask_yes(
            printable(file) + " has the settings of another joystick driver. Carry them over?", true);
    });
    if (chosen != files.end())
        import_file(context, options, *chosen);
    return chosen != files.end();
}

void run_import(const CommandContext& context, const SetupOptions& options) {
    if (const std::string file = options.import.value_or(""); !file.empty()) {
        import_file(context, options, file);
        return;
    }
    if (files_to_import().empty())
        throw UsageError("no other driver's settings are in their usual places",
                         advice("Name the file: `{sudo}joybridge setup --import FILE`."));
    context.owner.pause_before_scrolling();
    if (!offer_imports(context, options))
        context.owner.say("Nothing was changed.");
}

} // namespace joybridge
