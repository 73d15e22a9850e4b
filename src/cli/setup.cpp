#include "base/files.hpp"
#include "base/log.hpp"
#include "cli/commands.hpp"
#include "cli/ui/board.hpp"
#include "cli/ui/hands_on.hpp"
#include "cli/ui/prompt.hpp"
#include "config/conflicts.hpp"
#include "config/free_pins.hpp"
#include "config/reader.hpp"
#include "config/retrogame.hpp"
#include "config/source_text.hpp"
#include "gpio/discovery.hpp"
#include "gpio/pin_functions.hpp"
#include "wiring/render.hpp"

#include <fmt/core.h>

namespace joybridge::cli {
namespace {

class Setup {
public:
    Setup(Paths paths, SetupOptions options)
        : paths_(std::move(paths)), options_(std::move(options)),
          asking_(options_.stick.type.empty() && options_.import.empty()),
          old_bytes_(path_exists(paths_.config) ? read_config_bytes(paths_.config) : ""),
          plan_(parse_config(old_bytes_, paths_.config)) {}

    void run() {
        make_folders(folder_of(paths_.config));
        if (access(folder_of(paths_.config).c_str(), W_OK) != 0)
            throw Error("cannot write " + paths_.config + ": " + errno_text(), "Run `sudo joybridge setup`.");
        if (!options_.import.empty())
            import();
        if (asking_)
            ask_for_stick();
        choose_name();
        choose_pins();
        choose_capacitor();

        plan_ = parse_config(with_section(plan_.text, port_section(options_.name, choice()) + extra_lines_), "");
        const Port& port = *plan_.find(options_.name);
        fmt::print("\n{}\n", circuit_text(circuit_of(port, plan_)));
        const std::vector<Error> conflicts =
            plan_.on_pi() ? PinFunctions::read().conflicts(port.gpios()) : std::vector<Error>();
        for (const Error& conflict : conflicts)
            log_warning(conflict.what());
        if (asking_ && !(conflicts.empty() ? confirm(port) : ask_yes("Save the config all the same?", false))) {
            say("Nothing was changed.");
            return;
        }
        save();
        start_playing();
    }

private:
    StickChoice& choice() { return options_.stick; }

    void import() {
        const RetrogameImport imported = import_retrogame(read_config_bytes(options_.import), options_.import);
        for (const std::string& line : imported.left_out)
            log_warning(line);
        choice() = imported.choice;
        extra_lines_ = imported.keyboard_hint;
    }

    void ask_for_stick() {
        int number = 0;
        for (const std::string& type : type_names())
            fmt::print("{:>2}  {:<16}{}\n", ++number, type, find_stick(type)->title);
        const std::string type = choice().type = ask_choice("Which stick?", type_names(), "");
        if (Names models = model_names(type); !models.empty() && choice().model.empty()) {
            fmt::print("    {:<18}{}\n", "plain", "Any other");
            for (const std::string& model : models)
                fmt::print("    {:<18}{}\n", model, find_stick(type, 1, model)->title);
            models.insert(models.begin(), "plain");
            const std::string model = ask_choice("Which model?", models, "plain");
            choice().model = model == "plain" ? "" : model;
        }
        if (connector_names(type).size() > 1 && choice().connector.empty())
            choice().connector = ask_choice("Which plug, " + join(connector_names(type), " or ") + "?",
                                            connector_names(type), "de9");

        const Stick* second = find_stick(type, 2, choice().model);
        const bool has_first =
            std::ranges::any_of(plan_.ports, [&](const Port& port) { return port.stick->type == type; });
        if (has_first && second != nullptr && second->pairs_with(*find_stick(type)) &&
            ask_yes("Is it the second stick on the same plug?", false))
            choice().player = 2;
    }

    void choose_name() {
        // Games take the first joystick, so an example with no stick on it would be in the way.
        if (asking_ && plan_.ports == std::vector{port_from("player1", {.type = "atari"})} &&
            ask_yes("The config has only its example, the Atari port player1. Replace it?", true))
            remove_port("player1");
        std::string& name = options_.name;
        if (name.empty()) {
            for (int number = 1; name.empty() || plan_.find(name) != nullptr; ++number)
                name = "player" + std::to_string(number);
            if (asking_ && !plan_.ports.empty())
                say("The config has: " + join(plan_.port_names()) +
                    ". Give one of these names to replace that port.");
            if (asking_)
                name = ask("What is the port to be called?", name);
        }
        if (plan_.find(name) == nullptr)
            return;
        if (!asking_ && !options_.replace)
            throw UsageError("the config already has a port \"" + name + "\"",
                             "Choose another --name, or add --replace.");
        remove_port(name);
    }

    void remove_port(const std::string& name) {
        say("Port \"" + name + "\" will be turned into comments.");
        plan_ = parse_config(without_port(plan_.text, name), paths_.config);
    }

    const Stick& chosen_stick() {
        StickChoice probe = choice();
        // A type with no default wiring has to be given some to be looked up.
        if (fold(probe.type) == "arcade")
            probe.wiring = "mk_arcade";
        return *port_from(options_.name, probe).stick;
    }

    void choose_pins() {
        if (choice().pins.empty() && choice().wiring.empty()) {
            const Stick& stick = chosen_stick();
            const bool can_learn = stick.reading == Reading::switches || stick.reading == Reading::sensed_on_common;
            if (!options_.learn &&
                !(asking_ && can_learn && ask_yes("Is it wired already, on pins that I should find?", false))) {
                propose_pins(stick);
                return;
            }
            choice().pins = pins_text(learn_wires(stick, plan_, paths_.socket));
        }
        make_room();
    }

    void propose_pins(const Stick& stick) {
        if (!plan_.on_pi())
            throw UsageError("pins can be proposed only for a Raspberry Pi", "Give them with --pins.");
        const std::set<Gpio> taken = lines_of_others(plan_);
        std::vector<Wire> wanted =
            default_wires(stick.connector == Connector::none ? *find_stick(stick.type) : stick);
        if (asking_ && stick.machine == Machine::pc && *stick.model == '\0' && stick.player == 1 &&
            !ask_yes("Does it have a throttle, a rudder or more than two buttons?", false))
            std::erase_if(wanted, [](const Wire& wire) { return wire.signal->slot >= 2; });
        // The sticks of a Y cable have one supply, so both go through the one-shot or neither does.
        if (const Port* partner = plan_.partner_of(stick); partner != nullptr && partner->has_one_shot())
            wanted.push_back({.signal = stick.find(Role::trigger)});
        // The second stick is on pins that the first one's default wiring gives up.
        else if (stick.player == 2 && stick.reading == Reading::pots && fits() &&
                 std::ranges::none_of(wanted, [&](const Wire& wire) { return taken.contains(wire.gpio); }))
            return;
        const std::string proposed = pins_text(propose_wires(stick, wanted, plan_, taken));
        choice().pins = asking_ ? ask_for_pins(proposed) : proposed;
        if (choice().pins == pins_text(default_wires(stick)))
            choice().pins.clear();
    }

    std::string ask_for_pins(const std::string& proposed) {
        say("These pins are free: " + proposed);
        while (true) {
            choice().pins = ask("Press Enter to take them, or type your own in that form:", "");
            if (choice().pins.empty())
                return proposed;
            try {
                make_room();
                return choice().pins;
            } catch (const UsageError& error) {
                log_error(error.what());
            }
        }
    }

    void choose_capacitor() {
        const Port port = port_from(options_.name, choice(), plan_.chip);
        if (!choice().capacitor_nf.empty() || port.stick->reading != Reading::pots)
            return;
        auto poll = known_poll(paths_);
        try {
            if (!poll && ChipSearch(plan_.chip).chip)
                poll = Micros(test_board(paths_, plan_).at("read_us").get<double>());
        } catch (const Error& error) {
            log_warning("this board's speed cannot be measured: " + error.cause());
        }
        const auto advice = poll ? advise_capacitor(port, *poll) : std::nullopt;
        if (!advice)
            return;
        say("The capacitor that suits this board is " + describe(*advice) + ".");
        if (advice->nanofarads != port.capacitor_nf)
            choice().capacitor_nf = fmt::format("{:g}", advice->nanofarads);
    }

    bool fits() {
        try {
            parse_config(with_section(plan_.text, port_section(options_.name, choice())), "");
            return true;
        } catch (const UsageError&) {
            return false;
        }
    }

    /// The pins are given, so any port that is in their way has to go.
    void make_room() {
        const Port port = port_from(options_.name, choice(), plan_.chip);
        for (const Port& other : std::vector(plan_.ports)) {
            const auto clash = clash_between(port, other);
            if (!clash || fits())
                continue;
            const std::string cause = fmt::format("GPIO{} belongs to port \"{}\"", clash->number, other.name);
            if (!options_.replace && !(asking_ && ask_yes(cause + ". Replace that port?", false)))
                throw UsageError(cause, "Choose other pins, or add --replace to replace that port.");
            remove_port(other.name);
        }
    }

    bool confirm(const Port& port) {
        if (!ask_yes("Is it wired like this now, with the stick plugged in and at rest?", false)) {
            say("Then wire it with the Pi switched off. Once the config is saved, `joybridge wiring " +
                options_.name + " --svg FILE` draws this to take with you.");
            return ask_yes("Save the config now?", true);
        }
        try {
            const Names silent = try_controls(port, plan_, paths_.socket);
            if (silent.empty())
                return ask_yes("Every control works. Save the config?", true);
            say("No answer to: " + join(silent) +
                ". Where another control answered, exchange the two in the config's `pins`. Check other wires with "
                "the Pi switched off. `joybridge monitor` lets you try them again.");
        } catch (const Error& error) {
            if (error.remedy().empty())
                throw;
            log_warning(std::string("the controls cannot be tried: ") + error.what());
        }
        return ask_yes("Save the config anyway?", true);
    }

    void save() {
        if (path_exists(paths_.config)) {
            if (read_config_bytes(paths_.config) != old_bytes_)
                throw Error(paths_.config + " changed while setup ran, and is left as it is", "Run setup again.");
            const std::string backup = unused_path(paths_.config + ".bak");
            replace_file(backup, old_bytes_);
            say("The old config is kept as " + backup + ".");
        }
        replace_file(paths_.config, plan_.text);
        say("Saved " + paths_.config + ".");
    }

    void start_playing() const {
        if (!ControlClient::is_listening(paths_.socket)) {
            say("The service is not running. Start it with `sudo systemctl restart joybridge`, or `scripts/run` in "
                "a checkout.");
            return;
        }
        ControlClient service(paths_.socket);
        if (const std::string theirs = service.call("status").at("config"); !same_file(theirs, paths_.config)) {
            say("The running service reads " + theirs + ", so it has not been reloaded.");
            return;
        }
        service.call("reload");
        say("The service is reloaded. Games now see \"joybridge " + options_.name +
            "\", and `joybridge monitor` shows it.");
    }

    Paths paths_;
    SetupOptions options_;
    bool asking_;
    std::string old_bytes_;
    Plan plan_; ///< Its text is the config as edited so far.
    std::string extra_lines_;
};

} // namespace

int setup(const Paths& paths, const SetupOptions& options) {
    Setup(paths, options).run();
    return 0;
}

} // namespace joybridge::cli
