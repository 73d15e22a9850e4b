// Another config of joybridge's own.
#include "config/read/reader.hpp"
#include "config/toml/config_error.hpp"
#include "config/toml/toml_text.hpp"
#include "import/panel.hpp"

#include <algorithm>

namespace joybridge {

std::optional<ImportedPanel> read_own_config(const Strings& lines) {
    const auto starts_a_port = [](const std::string& line) {
        const Strings parts = plain_words(line);
        const bool is_toml = trim(line).starts_with('[') || line.find('=') != std::string::npos;
        return !parts.empty() && parts[0] == "port" && is_toml && !trim(line).starts_with('#') &&
               line.find_first_of(".[{") != std::string::npos;
    };
    if (!lines.empty() && lines[0].starts_with("joybridge-backup"))
        throw ConfigError(1, "this is a backup, and not a config", "`joybridge restore` takes it.");
    if (std::ranges::none_of(lines, starts_a_port))
        return std::nullopt;

    const Config config = read_config(join(lines, "\n"));
    const Setting root = parse_settings(config.text);
    ImportedPanel panel;
    if (config.has_expanders() && config.names_its_bus)
        panel.i2c_bus = config.i2c_bus;
    if (config.names_its_bus && (!config.has_expanders() || config.i2c_bus == Config().i2c_bus))
        panel.leave_out(root.find("i2c_bus")->line, "i2c_bus",
                        "without it, joybridge takes the bus of the header's pins 3 and 5");
    if (!config.on_pi()) {
        panel.leave_out(root.find("chip")->line, "chip",
                        "its pins are those of another chip than a Pi's. Copy the whole file into place instead");
        return panel;
    }
    for (const Port& port : config.ports) {
        std::string section = "[port." + toml_key(port.name) + "]\n";
        const Setting table = setting_at(config.text, {"port", port.name});
        for (const Setting& item : table.items)
            section += toml_key(item.key) + " = " + inline_toml(item) + "\n";
        panel.sections.emplace_back(port.name, section);
    }
    return panel;
}

} // namespace joybridge
