// Finds the options of the joystick drivers that are kernel modules. They may be in a file of /etc/modprobe.d, in
// /etc/modules, in a script, or in the settings of Recalbox or Batocera.
#include "base/system.hpp"
#include "import/import.hpp"
#include "import/panel.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

struct KernelModule {
    const char* module;
    const char* setting; ///< Its name in recalbox.conf and batocera.conf.
    void (*add)(const ModuleOptions&, ImportedPanel&);
    const char* options; ///< Those that `add` reads.
};

constexpr std::array<KernelModule, 3> drivers{
    {{"mk_arcade_joystick_rpi", "controllers.gpio.", add_mk_arcade, "map gpio gpio2 i2c0 i2c1"},
     {"db9_gpio_rpi", "controllers.db9.", add_db9, "map"},
     {"gamecon_gpio_rpi", "controllers.gamecon.", add_gamecon, "map"}}};

constexpr const char* how_to_write_options =
    "an option has the form map=1,2, with commas between its values, on the line that names the module";

std::string how_to_unload(const KernelModule& driver) {
    return advice("Run `{sudo}rmmod {}`, and take it out of /etc/modules and /etc/modprobe.d.", driver.module);
}

/// What one file says of one driver.
struct Mention {
    ModuleOptions options;
    bool in_settings = false;
    bool enabled = false; ///< Only for a mention in settings.
};

/// Normalized, and without its comment, its quotes, or spaces around `=` and `,`.
std::string statement_in(const std::string& line) {
    std::string text = normalize(line.substr(0, line.find('#')));
    std::erase_if(text, [](char c) { return c == '"' || c == '\''; });
    std::ranges::replace(text, ';', ' ');
    std::string statement;
    for (const std::string& word : normalize(line).starts_with(';') ? Strings() : words(text)) {
        const bool joins_on = statement.empty() || statement.ends_with('=') || statement.ends_with(',') ||
                              word.starts_with('=') || word.starts_with(',');
        statement += joins_on ? word : " " + word;
    }
    return statement;
}

void read_options(std::string_view text, int line, ModuleOptions& options, ImportedPanel& panel) {
    options.line = options.has("map") ? options.line : line;
    bool follows_an_option = false;
    for (const std::string& word : words(text)) {
        const std::size_t equals = word.find('=');
        if (equals == std::string::npos) {
            // What comes before the first option is a command and the module's name.
            if (follows_an_option)
                panel.leave_out(line, word, how_to_write_options);
            continue;
        }
        follows_an_option = true;
        if (word.ends_with(','))
            panel.notes.emplace(line, "this list ends with a comma. If it goes on in the next line, join the two");
        // On the kernel's command line, an option has the module's name and a dot in front.
        const std::string name = word.substr(0, equals).substr(word.rfind('.', equals) + 1);
        const Strings values = split(word.substr(equals + 1), ',');
        if (options.has(name) && options.list(name) != values)
            panel.notes.emplace(line,
                                fmt::format("{} is given twice, and the later one is taken", printable(name)));
        options.lists[name] = values;
        options.line = name == "map" ? line : options.line;
    }
}

std::optional<Mention> mention_of(const KernelModule& driver, const Strings& lines, ImportedPanel& panel) {
    std::optional<Mention> mention;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        const int number = static_cast<int>(index) + 1;
        std::string statement = statement_in(lines[index]);
        while (statement.ends_with('\\') && index + 1 < lines.size()) {
            statement.back() = ' ';
            statement += statement_in(lines[++index]);
        }
        statement = statement_in(statement);
        const bool is_setting = statement.starts_with(driver.setting);
        const bool loads_it = join(plain_words(statement), "_").find(driver.module) != std::string::npos &&
                              !statement.starts_with("blacklist");
        if (!is_setting && !loads_it) {
            if (mention && std::ranges::count(words(driver.options), statement.substr(0, statement.find('='))) != 0)
                panel.leave_out(number, statement, how_to_write_options);
            continue;
        }
        Mention& found = mention ? *mention : mention.emplace(Mention{{number}});
        found.in_settings |= is_setting;
        const std::string key = is_setting ? statement.substr(std::string_view(driver.setting).size()) : "";
        if (key.starts_with("enabled="))
            found.enabled = key == "enabled=1" || key == "enabled=true";
        else if (key.starts_with("args="))
            read_options(key.substr(key.find('=') + 1), number, found.options, panel);
        else if (is_setting)
            panel.leave_out(number, statement, "the only settings of this driver are enabled and args");
        else
            read_options(statement, number, found.options, panel);
    }
    return mention;
}

} // namespace

std::vector<Error> loaded_drivers() {
    const OperatingSystem& system = this_system();
    const bool has_settings =
        system.kind == OperatingSystem::Kind::batocera || system.kind == OperatingSystem::Kind::recalbox;
    std::vector<Error> found;
    for (const KernelModule& driver : drivers)
        if (system.has_file(std::string("/sys/module/") + driver.module))
            found.emplace_back(
                fmt::format("the driver {} is loaded, and may be working the same pins", driver.module),
                has_settings ? fmt::format("Set {}enabled=0 in {}.conf, and reboot.", driver.setting,
                                           system.kind == OperatingSystem::Kind::batocera ? "batocera" : "recalbox")
                             : how_to_unload(driver));
    return found;
}

std::optional<ImportedPanel> read_kernel_modules(const Strings& lines) {
    ImportedPanel panel;
    bool any = false;
    for (const KernelModule& driver : drivers) {
        const std::optional<Mention> mention = mention_of(driver, lines, panel);
        if (!mention)
            continue;
        any = true;
        if (mention->in_settings && !mention->enabled) {
            panel.leave_out(mention->options.line, driver.module,
                            fmt::format("{}enabled is not 1", driver.setting));
        } else if (!mention->options.has("map") && !mention->options.has("i2c0") && !mention->options.has("i2c1")) {
            panel.leave_out(mention->options.line, driver.module,
                            "it has no map= here. Name the file that does, which is usually in /etc/modprobe.d");
        } else {
            driver.add(mention->options, panel);
            for (const auto& [name, values] : mention->options.lists)
                if (std::ranges::count(words(driver.options), name) == 0)
                    panel.leave_out(mention->options.line, name + "=" + join(values, ","),
                                    "joybridge has nothing that stands for this option");
            panel.last_steps.push_back(
                mention->in_settings
                    ? fmt::format("If that file is still in use on this Pi, set {}enabled=0 in it and reboot.",
                                  driver.setting)
                    : how_to_unload(driver));
        }
    }
    return any ? std::optional(panel) : std::nullopt;
}

} // namespace joybridge
