#include "config/edit/section.hpp"

#include "base/error.hpp"
#include "catalog/presets.hpp"
#include "config/read/port_keys.hpp"
#include "config/read/reader.hpp"
#include "config/toml/setting.hpp"

#include <fmt/core.h>
#include <set>

namespace joybridge {

std::string port_section(const std::string& name, const ControllerChoice& choice) {
    Changes changes{{"type", optional_string(choice.type)},
                    {"model", optional_string(choice.model)},
                    {"connector", optional_string(choice.connector)},
                    {"wiring", optional_string(choice.wiring)},
                    {"circuit", optional_string(choice.circuit)},
                    {"player", choice.player == 1 ? "" : std::to_string(choice.player)},
                    {"pins", choice.pins.empty() ? "" : pins_table(choice.pins)},
                    {"capacitor_nf", typed_value(choice.capacitor_nf)},
                    {"supply", optional_string(choice.supply)},
                    {"output", optional_string(choice.output)}};
    changes.insert(changes.end(), choice.more.begin(), choice.more.end());
    std::erase_if(changes, [](const Change& change) { return change.value.empty(); });
    try {
        return with_changes(fmt::format("[port.{}]\n", toml_key(name)), {"port", name}, changes) + choice.comments;
    } catch (const ConfigError& error) {
        throw error.in_file("");
    }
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

std::string polarity_table(const std::vector<Wire>& wires) {
    Strings pairs;
    for (const Wire& wire : wires)
        if (!wire.has_usual_polarity())
            pairs.push_back(
                fmt::format("{}={}", wire.signal->name, wire.polarity == Polarity::active_high ? "high" : "low"));
    return pairs.empty() ? "" : table_of_pairs(join(pairs, ","));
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
