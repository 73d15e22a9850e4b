// Another config of joybridge's own.
#include "config/lines.hpp"
#include "config/mistake.hpp"
#include "config/reader.hpp"
#include "import/panel.hpp"

#include <algorithm>

namespace joybridge {

std::optional<Panel> read_own_config(const Names& lines) {
    const auto starts_a_port = [](const std::string& line) {
        const Names parts = plain_words(line);
        const bool is_toml = trim(line).starts_with('[') || line.find('=') != std::string::npos;
        return !parts.empty() && parts[0] == "port" && is_toml && !trim(line).starts_with('#') &&
               line.find_first_of(".[{") != std::string::npos;
    };
    if (!lines.empty() && lines[0].starts_with("joybridge-backup"))
        throw Mistake(1, "this is a backup, and not a config", "`joybridge restore` takes it.");
    if (std::ranges::none_of(lines, starts_a_port))
        return std::nullopt;

    const Plan plan = read_plan(join(lines, "\n"));
    const Setting root = parse_settings(plan.text);
    Panel panel;
    if (plan.has_expanders() && plan.names_its_bus)
        panel.i2c_bus = plan.i2c_bus;
    if (plan.names_its_bus && (!plan.has_expanders() || plan.i2c_bus == Plan().i2c_bus))
        panel.leave_out(root.find("i2c_bus")->line, "i2c_bus",
                        "without it, joybridge takes the bus of the header's pins 3 and 5");
    if (!plan.on_pi()) {
        panel.leave_out(root.find("chip")->line, "chip",
                        "its pins are those of another chip than a Pi's. Copy the whole file into place instead");
        return panel;
    }
    for (const Port& port : plan.ports) {
        std::string section = "[port." + toml_key(port.name) + "]\n";
        const Setting table = setting_at(plan.text, {"port", port.name});
        for (const Setting& item : table.items)
            section += toml_key(item.key) + " = " + inline_toml(item) + "\n";
        panel.sections.emplace_back(port.name, section);
    }
    return panel;
}

} // namespace joybridge
