#include "config/section.hpp"

#include "base/error.hpp"
#include "config/port_reader.hpp"
#include "config/reader.hpp"
#include "config/setting.hpp"

#include <fmt/core.h>
#include <set>

namespace joybridge {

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

std::string table_of_pairs(const std::string& pairs, const std::string& remedy) {
    Names entries;
    std::set<std::string> named;
    for (const std::string& pair : split(pairs, ',')) {
        const Names sides = split(pair, '=');
        if (sides.size() != 2)
            throw UsageError("\"" + pair + "\" is not a name, an equals sign and a value", remedy);
        if (!named.insert(fold(sides[0])).second)
            throw UsageError("\"" + std::string(trim(sides[0])) + "\" is named twice", "Name it only once.");
        const auto number = to_integer(trim(sides[1]));
        entries.push_back(toml_key(trim(sides[0])) + " = " +
                          (number ? std::to_string(*number) : toml_string(trim(sides[1]))));
    }
    return "{ " + join(entries) + " }";
}

std::string pins_table(const std::string& pins) {
    return table_of_pairs(pins, "Write the pins like this: up=4,down=GPIO16,fire=pin11.");
}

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
    add("circuit", choice.circuit);
    if (choice.player != 1)
        text += fmt::format("player = {}\n", choice.player);
    if (!choice.pins.empty())
        text += "pins = " + pins_table(choice.pins) + "\n";
    if (const std::string& value = choice.capacitor_nf; !value.empty())
        text += "capacitor_nf = " +
                (value.find_first_not_of("0123456789.") == std::string::npos ? value : toml_string(value)) + "\n";
    add("supply", choice.supply);
    add("output", choice.output);
    return text + choice.more;
}

const Stick& stick_of(const StickChoice& choice) {
    try {
        const StickChoice naming{choice.type, choice.model, choice.connector, choice.player};
        return read_stick(parse_settings(port_section("stick", naming)).items.at(0).items.at(0));
    } catch (const Mistake& mistake) {
        throw mistake.in_file("");
    }
}

Port port_from(const std::string& name, const StickChoice& choice, const std::string& chip) {
    return parse_config("chip = " + toml_string(chip) + "\n" + port_section(name, choice), "").ports.at(0);
}

std::string pins_text(const std::vector<Wire>& wires) {
    Names pairs;
    for (const Wire& wire : wires)
        pairs.push_back(fmt::format("{}={}", wire.signal->name, pin_text(wire.line)));
    return join(pairs, ",");
}

std::string chord_line(const Names& controls, std::string_view send, Duration hold) {
    return fmt::format("chords.{} = {{ send = {}, hold_ms = {} }}\n", toml_key(join(controls, "+")),
                       toml_string(send), hold / 1ms);
}

StickChoice with_board_filled_in(StickChoice choice) {
    const Preset* preset = find_preset(fold(choice.type.empty() ? choice.wiring : choice.type));
    if (preset != nullptr && preset->board != nullptr) {
        choice.type = preset->types[0];
        choice.wiring = preset->name;
    }
    return choice;
}

} // namespace joybridge
