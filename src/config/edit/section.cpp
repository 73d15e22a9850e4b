#include "config/edit/section.hpp"

#include "base/error.hpp"
#include "catalog/presets.hpp"
#include "config/read/port_reader.hpp"
#include "config/read/reader.hpp"
#include "config/toml/setting.hpp"

#include <fmt/core.h>
#include <set>

namespace joybridge {

std::string port_section(const std::string& name, const ControllerChoice& choice) {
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
    if (!choice.capacitor_nf.empty())
        text += "capacitor_nf = " + typed_value(choice.capacitor_nf) + "\n";
    add("supply", choice.supply);
    add("output", choice.output);
    return text + choice.more;
}

const ControllerType& controller_of(const ControllerChoice& choice) {
    try {
        const ControllerChoice naming{choice.type, choice.model, choice.connector, choice.player};
        return read_controller(parse_settings(port_section("stick", naming)).items.at(0).items.at(0));
    } catch (const ConfigError& error) {
        throw error.in_file("");
    }
}

Port port_from(const std::string& name, const ControllerChoice& choice, const std::string& chip) {
    return parse_config("chip = " + toml_string(chip) + "\n" + port_section(name, choice), "").ports.at(0);
}

std::string chord_line(const Strings& controls, std::string_view send, Duration hold) {
    return fmt::format("chords.{} = {{ send = {}, hold_ms = {} }}\n", toml_key(join(controls, "+")),
                       toml_string(send), hold / 1ms);
}

const WiringPreset* whole_board_in(const ControllerChoice& choice) {
    const WiringPreset* preset = choice.type.empty() ? find_preset(normalize(choice.wiring)) : nullptr;
    return preset != nullptr && !preset->sockets.empty() ? preset : nullptr;
}

ControllerChoice with_board_filled_in(ControllerChoice choice) {
    const WiringPreset* preset = find_preset(normalize(choice.type.empty() ? choice.wiring : choice.type));
    if (preset != nullptr && preset->board != nullptr) {
        choice.type = preset->sockets.empty() ? preset->types[0] : "";
        choice.wiring = preset->name;
    }
    return choice;
}

} // namespace joybridge
