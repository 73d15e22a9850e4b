#include "base/log.hpp"
#include "cli/commands.hpp"
#include "cli/setup/new_port.hpp"
#include "cli/setup/questions.hpp"
#include "cli/setup/trial.hpp"
#include "cli/ui/prompt.hpp"
#include "config/source_text.hpp"
#include "gpio/pin_functions.hpp"
#include "import/import.hpp"
#include "wiring/render.hpp"

#include <fmt/core.h>

namespace joybridge::cli {
namespace {

class Setup {
public:
    explicit Setup(const Paths& paths) : draft_(paths) {}

    void run(SetupOptions options) {
        const bool asking = options.stick.type.empty() && options.import.empty();
        if (asking && options.port.empty()) {
            const std::string answer = ask_for_type_or_port(plan());
            (find_stick(answer) != nullptr ? options.stick.type : options.port) = answer;
        }
        if (!options.port.empty())
            go_over(options.port);
        else if (!options.import.empty())
            import(options);
        else
            add(options, asking);
    }

private:
    [[nodiscard]] const Plan& plan() const { return draft_.plan(); }

    void add(const SetupOptions& options, bool asking) {
        names_ = add_plug(draft_, options, asking);
        const bool pins_are_ours = draw(names_[0]);
        const bool wired = asking && pins_are_ours &&
                           ask_yes("Is it wired like this now, with the stick plugged in and at rest?", false);
        const bool works = wired && try_and_mend();
        if (asking && !ask_yes(works                     ? "Save the config?"
                               : wired || !pins_are_ours ? "Save the config anyway?"
                                                         : "Save the config now?",
                               pins_are_ours)) {
            say("Nothing was changed.");
            return;
        }
        draft_.save();
        if (start_playing() && wired)
            offer_calibration();
        if (!wired)
            fmt::print("To draw it:  joybridge wiring {0} --svg {1}.svg\nWire it with the Pi switched "
                       "off.\nThen:        sudo joybridge setup {0}\n",
                       shell_word(names_[0]), slug(names_[0]));
    }

    void import(SetupOptions options) {
        const Import imported = import_wiring(read_config_bytes(options.import), options.import);
        for (const std::string& note : imported.notes)
            log_warning(note);
        const std::string output = options.stick.output;
        for (const StickChoice& choice : imported.ports) {
            options.stick = choice;
            options.stick.output = output;
            names_.push_back(add_plug(draft_, options, false)[0]);
            options.name.clear();
        }
        for (const std::string& name : names_)
            draw(name);
        draft_.save();
        say(imported.last_step);
        try {
            start_playing();
        } catch (const Error& error) {
            log_warning("the service cannot take this up yet: " + error.cause());
        }
        fmt::print("To try each control and mend a wrong guess:  sudo joybridge setup {}\n", shell_word(names_[0]));
    }

    void go_over(const std::string& name) {
        const Port* port = plan().find(name);
        if (port == nullptr)
            throw UsageError(
                "the config has no port \"" + name + "\"",
                std::string(trim(suggest(name, plan().port_names()) + " `sudo joybridge setup` adds one.")));
        for (const Port* one : plan().plug_of(*port)) {
            names_.push_back(one->name);
            if (const std::vector<Error> conflicts = conflicts_of(*one); !conflicts.empty())
                throw Error(conflicts[0]);
        }
        say("Plug the stick in, and leave it at rest.");
        const bool all_work = try_and_mend();
        if (draft_.changed())
            draft_.save();
        if (start_playing())
            offer_calibration();
        if (!all_work)
            throw Error("not every control works",
                        fmt::format("`joybridge wiring {}` shows where each wire belongs.", shell_word(names_[0])));
    }

    [[nodiscard]] std::vector<Error> conflicts_of(const Port& port) const {
        return plan().on_pi() ? PinFunctions::read().conflicts(port.gpios()) : std::vector<Error>();
    }

    /// False if another function has one of the plug's pins.
    bool draw(const std::string& name) {
        fmt::print("\n{}\n", circuit_text(plug_circuit(*plan().find(name), plan())));
        bool free = true;
        for (const Port* port : plan().plug_of(*plan().find(name)))
            for (const Error& conflict : conflicts_of(*port)) {
                log_warning(conflict.what());
                free = false;
            }
        return free;
    }

    /// Returns whether every control works with the config as it then is.
    bool try_and_mend() {
        try {
            while (!try_once())
                if (!ask_yes("Try the controls again?", false))
                    return false;
            return true;
        } catch (const Error& error) {
            if (error.remedy().empty())
                throw;
            log_warning(std::string("the controls cannot be tried: ") + error.what());
            return false;
        }
    }

    bool try_once() {
        std::vector<Port> ports;
        for (const Port* port : plan().plug_of(*plan().find(names_[0])))
            ports.push_back(*port);
        TrialResult result = try_controls(ports, plan(), draft_.paths().socket, true);
        if (!result.model.empty()) {
            try {
                draft_.set_model(names_[0], result.model);
            } catch (const UsageError& error) {
                log_warning("the model is left as it is, as another key does not suit the new one: " +
                            error.cause());
            }
            ports = {*plan().find(names_[0])};
            result = try_controls(ports, plan(), draft_.paths().socket, false);
        }
        const std::vector<Port> better = mended(ports, result.findings);
        for (std::size_t i = 0; i < ports.size(); ++i)
            if (better[i] != ports[i])
                say(fmt::format("On {}, {}.", ports[i].name, join(differences(ports[i], better[i]))));
        if (better != ports) {
            if (!ask_yes("Mend the config to match? No wire need move.", true))
                return false;
            draft_.mend(better);
        }
        if (!result.failed.empty())
            say("These do not work: " + join(result.failed) + ". Check their wires with the Pi switched off.");
        else
            say(better == ports ? "Every control works." : "Mended.");
        return result.failed.empty();
    }

    bool start_playing() {
        const bool playing = draft_.start_playing();
        if (playing)
            say("Games now see \"joybridge " + join(names_, "\" and \"joybridge ") +
                "\". `joybridge monitor` shows every control.");
        return playing;
    }

    void offer_calibration() {
        for (const std::string& name : names_)
            if (plan().find(name)->stick->analog() && ask_yes("Calibrate " + name + " now?", true))
                calibrate(draft_.paths(), name);
    }

    Draft draft_;
    Names names_; ///< Of the ports in hand.
};

} // namespace

int setup(const Paths& paths, const SetupOptions& options) {
    Setup(paths).run(options);
    return 0;
}

} // namespace joybridge::cli
