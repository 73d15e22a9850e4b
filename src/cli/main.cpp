#include "base/error.hpp"
#include "base/log.hpp"
#include "catalog/presets.hpp"
#include "cli/commands.hpp"
#include "cli/help.hpp"
#include "cli/ui/terminal.hpp"
#include "diagnosis/doctor.hpp"
#include "games/es_input_entry.hpp"
#include "setup/calibrate.hpp"
#include "setup/settings.hpp"
#include "setup/setup.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <nss.h>

namespace joybridge::cli {
namespace {

/// Some of the words of setup's menu look like commands.
std::string remedy_for_command(const std::string& word, const Strings& commands) {
    if (word == "change" || word == "edit" || word == "options")
        return advice(
            "To change a setting, use `{sudo}joybridge set PORT KEY=VALUE`, or run `{sudo}joybridge setup` "
            "and type change.");
    if (word == "add" || word == "try")
        return advice("`{sudo}joybridge setup TYPE` adds a stick, and `{sudo}joybridge setup PORT` tries one.");
    return suggest(word, commands);
}

class CommandLine {
public:
    CommandLine() {
        app_.set_help_flag("-h,--help", "Show this help");
        app_.set_version_flag("--version", "joybridge " JOYBRIDGE_VERSION)->description("Show the version");
        app_.formatter(std::make_shared<HelpFormatter>());
        app_.fallthrough();
        app_.require_subcommand(0, 1);
        app_.add_option("-c,--config", paths_.config, "The config, in place of " + paths_.config)
            ->option_text("FILE");
        app_.add_option("--state-dir", paths_.state_dir,
                        "The calibration's folder, in place of " + paths_.state_dir)
            ->option_text("DIR");
        app_.add_option("--socket", paths_.socket, "The service's socket, in place of " + paths_.socket)
            ->option_text("PATH");
        add_wiring_commands();
        add_watching_commands();
        add_service_commands();
    }

    int run(int argc, char** argv) {
        try {
            app_.parse(take_game_command({argv, argv + argc}), argv);
        } catch (const CLI::Success& request) {
            return app_.exit(request);
        } catch (const CLI::ParseError& error) {
            if (app_.get_subcommands().empty() && !app_.remaining().empty() &&
                !app_.remaining()[0].starts_with('-'))
                throw UsageError("unknown command \"" + app_.remaining()[0] + "\"",
                                 remedy_for_command(app_.remaining()[0], names_));
            throw UsageError(error.what(), "See `joybridge --help` or `joybridge COMMAND --help`.");
        }
        if (app_.get_subcommands().empty()) {
            std::cerr << app_.help();
            return 2;
        }
        return actions_.at(app_.get_subcommands()[0])();
    }

private:
    /// The words after the `--` of `profile` are another program's, and the parser would take some of them apart.
    /// Returns the number of words that are left for it.
    int take_game_command(const Strings& all) {
        const auto command = std::find_first_of(all.begin() + 1, all.end(), names_.begin(), names_.end());
        const auto dashes = std::find(command, all.end(), "--");
        if (dashes == all.end() || *command != "profile")
            return static_cast<int>(all.size());
        profile_.command.emplace(dashes + 1, all.end());
        return static_cast<int>(dashes - all.begin());
    }

    CommandContext context() { return {paths_, hardware_, terminal_}; }

    CLI::App& add(const std::string& name, std::function<int()> action) {
        CLI::App* command = app_.add_subcommand(name);
        actions_[command] = std::move(action);
        if (is_listed_in_help(name))
            names_.push_back(name);
        return *command;
    }

    static void add_controller_options(CLI::App& command, ControllerChoice& controller, bool& pair) {
        command.add_option("--model", controller.model, "A model that `joybridge types` lists");
        command.add_option("--connector", controller.connector, "de9 or dip16, for an Apple II");
        command.add_option("--player", controller.player, "2 for the second stick")->check(CLI::Range(1, 2));
        command.add_option("--wiring", controller.wiring,
                           "The pins of a board or of another driver: " + join(preset_names()));
        command
            .add_option_function<std::string>(
                "--circuit",
                [&](const std::string& circuit) {
                    // The config has no key for this, because the ports' pins say it.
                    controller.shares_wires = normalize(circuit) == "shared";
                    controller.circuit = controller.shares_wires ? "" : circuit;
                    pair |= controller.shares_wires;
                },
                "universal, for one socket that takes most controllers with a 9-pin plug. Or shared, for two Timex "
                "sticks that share their wires")
            ->option_text("NAME");
        command.add_option("--pins", controller.pins,
                           "Such as up=4,down=GPIO16,fire=pin11. Or a port expander's address, such as 0x20");
        command.add_option("--supply", controller.supply,
                           "5V for a pad that needs 5 V and level shifters, or 3.3V");
        command
            .add_option("--capacitor", controller.capacitor_nf, "In nF. With none, the one that suits this board")
            ->option_text("NF");
    }

    void add_seconds(CLI::App& command) {
        command.add_option("--seconds", seconds_, "End after this long")
            ->check(CLI::Range(0.0, 1e6))
            ->option_text("N");
    }

    void add_wiring_commands() {
        CLI::App& test = add("selftest", [this] { return selftest(context(), jumper_, json_); });
        test.add_option("--jumper", jumper_, "Two free pins joined through 470 Ω, to time a switch")
            ->option_text("A,B");
        test.add_flag("--json", json_, "As JSON");

        add("types", [] { return types(); });

        CLI::App& show = add("wiring", [this] {
            if (app_.get_subcommand("wiring")->count("--svg") > 0)
                wiring_.svg = file_;
            if (app_.get_subcommand("wiring")->count("--breadboard") > 0)
                wiring_.breadboard = file_;
            return wiring(paths_, wiring_);
        });
        show.add_option("stick", wiring_.controller.type, "A type or a port. With none, every configured port");
        add_controller_options(show, wiring_.controller, wiring_.pair);
        show.add_option("--svg", file_, "Draw a diagram, to FILE or the standard output")
            ->expected(0, 1)
            ->option_text("[FILE]");
        show.add_option("--breadboard", file_, "Draw a build with no soldering, in the same way")
            ->expected(0, 1)
            ->option_text("[FILE]")
            ->excludes("--svg");
        show.add_flag("--pair", wiring_.pair, "With both sticks of a pair");
        show.add_flag("--json", wiring_.json, "Print the connections and the netlist as JSON")
            ->excludes("--svg", "--breadboard");

        CLI::App& guide = add("setup", [this] {
            if (app_.get_subcommand("setup")->count("--import") > 0)
                setup_.import = file_;
            run_setup(context(), setup_);
            return 0;
        });
        guide.add_option("--type", setup_.controller.type, "The stick's type. With this, nothing is asked");
        guide.add_option("--name,--port", setup_.name, "The port's name");
        add_controller_options(guide, setup_.controller, setup_.pair);
        guide.add_flag("--learn", setup_.learn, "Find the pins of a switch stick that is already wired")
            ->excludes("--pins", "--wiring", "--circuit");
        guide.add_flag("--replace", setup_.replace, "Replace the port of that name, or the ports on the same pins");
        guide.add_option("--import", file_, "Carry over another driver's settings. With no FILE, look for some")
            ->expected(0, 1)
            ->option_text("[FILE]")
            ->excludes("--type", "--pins", "--wiring", "--learn");
        guide.add_flag("--pair", setup_.pair, "Both sticks of a pair")->excludes("--learn", "--import", "--player");
        guide.add_option("--output", setup_.controller.output,
                         "gamepad, which is the default, xbox360, joystick, keyboard, mouse or pointer");
        guide
            .add_option_function<std::size_t>(
                "--buttons", [this](std::size_t count) { setup_.controller.panel = {count}; },
                "How many buttons an arcade panel has. With none, 8")
            ->check(CLI::Range(std::size_t{1}, max_buttons))
            ->option_text("N");
        guide.add_flag("--chords", setup_.chords, "Add the usual chords, for Start, a coin and leaving a game");
        guide.add_flag("--retroarch", setup_.frontends.retroarch,
                       "Write RetroArch's profiles for the person who is logged in");
        guide.add_flag("--emulationstation", setup_.frontends.menu,
                       "Set the ports up for the system's menu and its games");
        guide
            .add_option("stick", setup_.port, "A port to try, fix and calibrate. Or a type to add")

            ->excludes("--type", "--import");

        CLI::App& set = add("set", [this] {
            set_port(context(), port_, profile_.name, words_);
            return 0;
        });
        set.add_option("port", port_, "The port's name")->required();
        set.add_option("settings", words_,
                       "Each is KEY=VALUE, and an empty value takes the key away. With none, show the settings");
        set.add_option("--profile", profile_.name, "Change or show this profile of the port. A new name adds one")
            ->option_text("NAME");

        add("remove",
            [this] {
                remove_port(context(), port_);
                return 0;
            })
            .add_option("port", port_, "The port's name")
            ->required();
        CLI::App& move = add("rename", [this] {
            rename_port(context(), port_, new_name_);
            return 0;
        });
        move.add_option("old", port_, "The port's name")->required();
        move.add_option("new", new_name_, "Its new name")->required();

        add("order",
            [this] {
                order_ports(context(), words_);
                return 0;
            })
            .add_option("ports", words_, "The first player's port, then the second's, and so on")
            ->required();
        add("backup",
            [this] {
                back_up(context(), file_);
                return 0;
            })
            .add_option("file", file_, "The file to write")
            ->required();
        add("restore",
            [this] {
                restore_backup(context(), file_);
                return 0;
            })
            .add_option("file", file_, "A file that `backup` wrote")
            ->required();

        add("check", [this] { return check(paths_); }).add_option("file", paths_.config, "The same as --config");
        add("doctor", [this] { return run_doctor(context()); });
    }

    void add_watching_commands() {
        add("status", [this] { return status(paths_, json_); }).add_flag("--json", json_, "As JSON");
        add("monitor", [this] { return monitor(paths_); });
        add_seconds(add("demo", [this] { return demo(seconds_); }));

        CLI::App& save = add("record", [this] { return record(paths_, file_, seconds_); });
        save.add_option("file,-o,--output", file_, "A new file. With none, the standard output");
        add_seconds(save);
        add("replay", [this] { return replay(file_); }).add_option("file", file_, "The recording")->required();
    }

    void add_service_commands() {
        CLI::App& calibrate = add("calibrate", [this] {
            (resets_ ? reset_calibration : calibrate_port)(context(), port_);
            return 0;
        });
        calibrate.add_option("port", port_, "The port's name");
        calibrate.add_flag("--reset", resets_,
                           "Forget this port's calibration, so that it learns its stick afresh");
        add("recenter", [this] {
            return recenter(paths_, port_);
        }).add_option("port", port_, "The port's name. With none, every port");

        CLI::App& choose = add("profile", [this] { return profile(paths_, profile_); });
        choose.add_option("name", profile_.name,
                          "The profile, or default. Add -- COMMAND to use it only while that command runs");
        choose.add_option("--port", profile_.port, "Only this port");
        choose
            .add_option_function<std::string>(
                "--game", [this](const std::string& file) { profile_.game = file; },
                "Use whichever profile has this file among its `games`, while the COMMAND after -- runs. With no "
                "COMMAND, use it until --end-game")
            ->option_text("FILE")
            ->excludes("name");
        choose.add_flag("--end-game", profile_.ends_game, "End the profile that --game began with no COMMAND")
            ->excludes("name", "--game", "--port");
        CLI::App& maps = add("mappings", [this] { return mappings(context(), mappings_); });
        maps.add_option("folder,-o,--output", mappings_.folder, "Write the files here. With none, print them");
        maps.add_option("--format", mappings_.format, "Only one kind: sdl, retroarch or emulationstation")
            ->check(CLI::IsMember({"sdl", "retroarch", "emulationstation"}));
        maps.add_option("--system", mappings_.system,
                        "Whose EmulationStation it is for: " +
                            join(Strings(menu_kind_names.begin(), menu_kind_names.end())) +
                            ". With none, this system's")
            ->check(CLI::IsMember(Strings(menu_kind_names.begin(), menu_kind_names.end())));
        maps.add_flag("--fixed-layouts", mappings_.fixed_layouts,
                      "For the usual layouts, not the configured ports");
        maps.add_flag("--install", mappings_.install,
                      "Put them where this system's menu and RetroArch look for them")
            ->excludes("folder", "--format", "--system", "--fixed-layouts");

        add("run", [this] { return cli::run(paths_); });
        add("reload", [this] { return reload(context()); });
        add("note-pins", [this] { return note_pins(paths_); });
        add("match-chip", [this] { return match_chip(paths_, file_); }).add_option("node", file_);
    }

    CLI::App app_{"Vintage joysticks on a Raspberry Pi's GPIO, as standard Linux joysticks.", "joybridge"};
    std::map<const CLI::App*, std::function<int()>> actions_;
    Strings names_;

    KernelHardware hardware_;
    Terminal terminal_;
    Paths paths_;
    WiringOptions wiring_;
    SetupOptions setup_;
    MappingsOptions mappings_;
    ProfileOptions profile_;
    Strings words_;
    std::string port_;
    std::string new_name_;
    std::string file_;
    std::string jumper_;
    std::optional<double> seconds_;
    bool json_ = false;
    bool resets_ = false;
};

} // namespace
} // namespace joybridge::cli

int main(int argc, char** argv) {
    using namespace joybridge;
#ifdef JOYBRIDGE_PORTABLE
    // A static program would crash in the modules with which another C library looks users up. The files need none.
    for (const char* database : {"passwd", "group", "initgroups"})
        __nss_configure_lookup(database, "files");
#endif
    try {
        const int status = cli::CommandLine().run(argc, argv);
        if (std::fflush(stdout) != 0)
            throw Error("cannot write the output: " + errno_text(), "Check that the disk has room.");
        return status;
    } catch (const UsageError& error) {
        log_error(error.what());
        return 2;
    } catch (const std::exception& error) {
        log_error(error.what());
        return 1;
    }
}
