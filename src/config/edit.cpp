#include "config/edit.hpp"

#include "config/reader.hpp"
#include "config/setting.hpp"

#include <fmt/core.h>

namespace joybridge {
namespace {

std::string toml_string(std::string_view text) {
    std::string result = "\"";
    for (const char c : text)
        if (c == '"' || c == '\\')
            result += {'\\', c};
        else if (static_cast<unsigned char>(c) < 0x20 || c == 0x7F)
            result += fmt::format("\\u{:04X}", static_cast<int>(c));
        else
            result += c;
    return result + "\"";
}

std::string toml_key(std::string_view text) {
    const bool bare = !text.empty() &&
                      text.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-") ==
                          std::string_view::npos;
    return bare ? std::string(text) : toml_string(text);
}

std::string pins_table(const std::string& pins) {
    Names entries;
    for (const std::string& pair : split(pins, ',')) {
        const Names sides = split(pair, '=');
        if (sides.size() != 2)
            throw UsageError("\"" + pair + "\" is not a signal and a pin",
                             "Write the pins like this: up=4,down=GPIO16,fire=pin11.");
        const auto number = to_integer(trim(sides[1]));
        entries.push_back(toml_key(trim(sides[0])) + " = " +
                          (number ? std::to_string(*number) : toml_string(trim(sides[1]))));
    }
    return "{ " + join(entries) + " }";
}

/// The port that a [port.NAME] or [port.NAME.KEY] line opens. Empty for another header, and nothing for no header.
std::optional<std::string> section_opened_by(const std::string& line) {
    if (line.find('[') == std::string::npos)
        return std::nullopt;
    try {
        const Setting root = parse_settings(line);
        if (root.items.empty() || line.find('[') > line.find_first_of("=#"))
            return std::nullopt;
        const std::vector<Setting>& ports = root.items[0].items;
        return ports.empty() ? "" : fold(ports[0].key);
    } catch (const Mistake&) {
        return std::nullopt;
    }
}

} // namespace

std::string port_section(const std::string& name, const StickChoice& choice) {
    std::string text = fmt::format("[port.{}]\n", toml_key(name));
    const auto add = [&](const char* key, const std::string& value) {
        if (!value.empty())
            text += fmt::format("{} = {}\n", key, toml_string(value));
    };
    add("type", choice.type);
    add("model", choice.model);
    add("connector", choice.connector);
    add("wiring", choice.wiring);
    if (choice.player != 1)
        text += fmt::format("player = {}\n", choice.player);
    if (!choice.pins.empty())
        text += "pins = " + pins_table(choice.pins) + "\n";
    if (const std::string& value = choice.capacitor_nf; !value.empty())
        text += "capacitor_nf = " +
                (value.find_first_not_of("0123456789.") == std::string::npos ? value : toml_string(value)) + "\n";
    return text;
}

Port port_from(const std::string& name, const StickChoice& choice, const std::string& chip) {
    return parse_config("chip = " + toml_string(chip) + "\n" + port_section(name, choice), "").ports.at(0);
}

std::string pins_text(const std::vector<Wire>& wires) {
    Names pairs;
    for (const Wire& wire : wires)
        pairs.push_back(fmt::format("{}={}", wire.signal->name, wire.gpio.number));
    return join(pairs, ",");
}

std::string without_port(const std::string& config, const std::string& name) {
    std::string edited;
    bool inside = false;
    for (const std::string& line : split(config, '\n')) {
        if (const auto section = section_opened_by(line))
            inside = section == fold(name);
        const bool is_setting = !trim(line).empty() && !trim(line).starts_with('#');
        edited += (inside && is_setting ? "# " : "") + line + "\n";
    }
    if (parse_config(edited, "").find(name) != nullptr)
        throw UsageError("port \"" + name + "\" has no [port.NAME] section of its own to replace",
                         "Remove it with an editor, then run setup again.");
    return edited;
}

std::string with_section(const std::string& config, const std::string& section) {
    if (trim(config).empty())
        return section;
    return config + (config.ends_with('\n') ? "" : "\n") + (config.ends_with("\n\n") ? "" : "\n") + section;
}

} // namespace joybridge
