#include "cli/help.hpp"

#include "base/system.hpp"
#include "base/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace joybridge::cli {
namespace {

struct CommandHelp {
    std::string_view heading; ///< It is empty where the one above goes on.
    std::string_view name;
    const char* summary;
    const char* example; ///< One command on each line.
};

// clang-format off
constexpr auto command_help = std::to_array<CommandHelp>({
    {"To set a stick up", "setup", "Add a stick, or try, change or remove one",
     "{sudo}joybridge setup\n{sudo}joybridge setup player1\n{sudo}joybridge setup --type ts2068 --pair"},
    {"", "types", "List the sticks that joybridge knows", "joybridge types"},
    {"", "wiring", "Show how to wire a type of stick, or one of your ports", "joybridge wiring ti99 --svg ti99.svg"},
    {"", "calibrate", "Set an analog stick's centre and ends", "{sudo}joybridge calibrate player1"},
    {"", "demo", "Show simulated sticks, on any machine", "joybridge demo --seconds 10"},
    {"To play", "profile", "Choose a profile for a game or a controller, or list them",
     "joybridge profile shooter\njoybridge profile shooter -- mygame"},
    {"", "monitor", "Show every control, live", "joybridge monitor"},
    {"", "recenter", "Take an analog stick's present position as its centre", "{sudo}joybridge recenter player1"},
    {"", "mappings", "Describe the ports to SDL, RetroArch and EmulationStation", "{sudo}joybridge mappings --install"},
    {"To look after your ports", "set", "Show or change any setting of a port",
     "joybridge set flight\n{sudo}joybridge set flight deadzone=15 axes.y.invert=true"},
    {"", "rename", "Give a port another name", "{sudo}joybridge rename player1 flight"},
    {"", "order", "Set the order in which games number the players", "{sudo}joybridge order player2 player1"},
    {"", "remove", "Remove a port", "{sudo}joybridge remove player2"},
    {"", "backup", "Save the config and the calibration in one file", "joybridge backup sticks.backup"},
    {"", "restore", "Put the config and the calibration of a backup in place", "{sudo}joybridge restore sticks.backup"},
    {"", "check", "Look for mistakes in the config, without touching a pin", "joybridge check"},
    {"", "reload", "Make the service take up a config that you have edited", "{sudo}joybridge reload"},
    {"", "run", "Run the service, which the system does for you", "{sudo}joybridge run"},
    {"To find a fault", "doctor", "Look for faults, and say how to fix them", "{sudo}joybridge doctor"},
    {"", "status", "Show once what the service sees", "joybridge status --json"},
    {"", "selftest", "Measure this board, before anything is soldered", "{sudo}joybridge selftest"},
    {"", "record", "Save the config and raw samples, for a bug report", "joybridge record fault.rec --seconds 10"},
    {"", "replay", "Run a recording through the decoder", "joybridge replay fault.rec"},
});
// clang-format on

std::string entry(const std::string& name, const std::string& text, std::size_t column) {
    return fmt::format("  {:<{}}{}\n", name + "  ", column - 2,
                       join(wrap(text, 79 - column), "\n" + std::string(column, ' ')));
}

/// Such as "-o, --output FILE" or "PORT".
std::string option_name(const CLI::Option& option) {
    Strings names;
    for (const std::string& name : option.get_snames())
        names.push_back("-" + name);
    for (const std::string& name : option.get_lnames())
        names.push_back("--" + name);
    if (names.empty())
        return upper(option.get_single_name());
    const std::string value =
        !option.get_option_text().empty()
            ? option.get_option_text()
            : upper(option.get_positional() ? option.get_name(true) : option.get_lnames().at(0));
    return join(names) + (option.get_items_expected_max() == 0 ? "" : " " + value);
}

std::string options_of(const CLI::App& app) {
    std::string text;
    for (const CLI::Option* option : app.get_options())
        if (option != app.get_help_ptr())
            text += entry(option_name(*option), option->get_description(), 25);
    return text;
}

std::string help_of_program(const CLI::App& app) {
    std::string text = advice("{}\nBegin with `{sudo}joybridge setup`.\n\nUsage: joybridge COMMAND [OPTIONS]\n",
                              app.get_description());
    for (const CommandHelp& command : command_help)
        text += (command.heading.empty() ? "" : fmt::format("\n{}:\n", command.heading)) +
                entry(std::string(command.name), command.summary, 14);
    return text + "\nOptions for every command:\n" + options_of(app) +
           advice("\n`joybridge COMMAND --help` says more about a command, and gives an example.\nIf you are new "
                  "here, run `{sudo}joybridge setup`.\n");
}

std::string help_of_command(const CLI::App& app, const CommandHelp& command) {
    std::string usage = "joybridge " + app.get_name();
    bool has_options = false;
    for (const CLI::Option* option : app.get_options()) {
        has_options |= option->nonpositional() && option != app.get_help_ptr();
        const std::string word = upper(option->get_name(true)) + (option->get_expected_max() > 1 ? "..." : "");
        if (option->get_positional())
            usage += option->get_required() ? " " + word : " [" + word + "]";
    }
    const std::string options = options_of(app);
    return fmt::format("{}.\n\nUsage: {}{}\n\n{}{}Example:\n  {}\n\nIt also takes --config FILE, --state-dir DIR "
                       "and --socket PATH.\n",
                       command.summary, usage, has_options ? " [OPTIONS]" : "", options,
                       options.empty() ? "" : "\n", join(split(advice(command.example), '\n'), "\n  "));
}

} // namespace

bool is_listed_in_help(std::string_view command) {
    return std::ranges::count(command_help, command, &CommandHelp::name) != 0;
}

std::string HelpFormatter::make_help(const CLI::App* app, std::string /*name*/, CLI::AppFormatMode /*mode*/) const {
    const auto* command = std::ranges::find(command_help, app->get_name(), &CommandHelp::name);
    return command != command_help.end() ? help_of_command(*app, *command) : help_of_program(*app);
}

} // namespace joybridge::cli
