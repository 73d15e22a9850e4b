#include "base/error.hpp"
#include "base/files.hpp"
#include "base/json.hpp"
#include "base/log.hpp"
#include "base/system.hpp"
#include "catalog/catalog.hpp"
#include "catalog/presets.hpp"
#include "cli/commands.hpp"
#include "config/edit/free_pins.hpp"
#include "config/read/reader.hpp"
#include "diagnosis/board.hpp"
#include "wiring/render.hpp"

#include <fmt/core.h>

namespace joybridge::cli {
namespace {

template <typename Number> Json number_or_null(const std::optional<Number>& pin) {
    return pin ? Json(pin->number) : Json();
}

Json circuit_json(const Circuit& circuit) {
    constexpr std::array kinds{"resistor",      "capacitor", "diode-to-stick", "diode-to-pi", "one-shot",
                               "level-shifter", "fuse"};
    Json connections = Json::array();
    for (const Connection& connection : circuit.connections) {
        Json parts = Json::array();
        for (const Part& part : connection.parts)
            parts.push_back({{"kind", kinds.at(static_cast<std::size_t>(part.kind))},
                             {"value", part.value},
                             {"rail", name_of(part.rail)}});
        const bool on_expander = connection.line && connection.line->on_expander();
        connections.push_back(
            {{"plug_pin", circuit.connector->numbered ? number_or_null(connection.pin) : Json()},
             {"signal", connection.signal},
             {"parts", parts},
             {"gpio", number_or_null(connection.line ? connection.line->on_chip() : std::nullopt)},
             {"expander", on_expander ? Json(pin_text(*connection.line)) : Json()},
             {"rail", name_of(connection.rail)},
             {"header_pin", number_or_null(connection.position)},
             {"joined_to", number_or_null(connection.joined_to)},
             {"pulled_low", connection.pulled_low}});
    }
    return {{"circuit", circuit.name},
            {"connections", connections},
            {"parts", circuit.parts_list()},
            {"notes", circuit.notes},
            {"warnings", circuit.warnings}};
}

/// The port's circuit, and a word if `selftest` found that another capacitor would suit this board better.
Circuit advised_circuit(const Paths& paths, const Port& port, const Config& config, bool whole_plug) {
    Circuit circuit = whole_plug ? plug_circuit(port, config) : circuit_of(port, config);
    const auto poll = known_poll(paths);
    if (const auto suited = poll ? advise_capacitor(port.controller(), *poll) : std::nullopt;
        suited && suited->nanofarads > port.wiring.capacitor_nf)
        circuit.warnings.push_back(
            fmt::format("This board reads its pins too slowly for {:g} nF. Fit {}, and set capacitor_nf = {:g}.",
                        port.wiring.capacitor_nf, describe(*suited), suited->nanofarads));
    return circuit;
}

/// A type's circuit, with the capacitor that suits this board unless one is named.
std::vector<Circuit> suited_circuits(const Paths& paths, const WiringOptions& options) {
    ControllerChoice choice = options.controller;
    const Port usual = port_from(normalize(choice.type), choice);
    const auto poll = choice.capacitor_nf.empty() ? known_poll(paths) : std::nullopt;
    const auto suited = poll ? advise_capacitor(usual.controller(), *poll) : std::nullopt;
    const bool resized = suited && suited->nanofarads != usual.wiring.capacitor_nf;
    if (resized)
        choice.capacitor_nf = fmt::format("{:g}", suited->nanofarads);

    Config config{.ports = {port_from(usual.name, choice)}};
    if (options.pair || (usual.controller().comes_as_a_pair && choice.pins.empty() && choice.player == 1))
        config = pair_from(choice);
    Circuit circuit = advised_circuit(paths, config.ports[0], config, !options.json);
    if (resized)
        circuit.warnings.push_back(fmt::format("This is drawn for this board's speed: {}. Set capacitor_nf = {}.",
                                               describe(*suited), choice.capacitor_nf));
    if (config.ports.size() == 1)
        return {circuit};
    if (config.plug_of(config.ports[0]).size() == 1)
        return {circuit, advised_circuit(paths, config.ports[1], config, false)};
    // The names of the ports are only stand-ins.
    if (!options.json)
        circuit.title.erase(0, circuit.title.find(": ") + 2);
    return {circuit};
}

/// A configured port wins over a type of the same name, as its pins are the ones that the service drives.
std::vector<Circuit> circuits_for(const Paths& paths, const WiringOptions& options) {
    const ControllerChoice& choice = options.controller;
    const bool has_flags = options.pair || choice.player != 1 ||
                           !(choice.model + choice.connector + choice.wiring + choice.pins + choice.capacitor_nf +
                             choice.supply + choice.circuit)
                                .empty();
    const bool is_type = std::ranges::count(type_names(), normalize(choice.type)) != 0;
    Config config;
    try {
        if (!has_flags && (choice.type.empty() || path_exists(paths.config)))
            config = load_config(paths.config);
    } catch (const UsageError& error) {
        if (choice.type.empty() && !path_exists(paths.config))
            throw UsageError(error.cause(),
                             "Name a type, such as `joybridge wiring atari`. `joybridge types` lists them.");
        if (!is_type)
            throw;
        log_warning(error.cause() + "\n  So these are the type's default pins, which may not be your port's.");
    }
    std::vector<Circuit> circuits;
    for (const Port& port : config.ports)
        if (choice.type.empty() ? options.json || config.plug_of(port)[0] == &port
                                : &port == config.find(choice.type))
            circuits.push_back(advised_circuit(paths, port, config, !options.json));
    if (!circuits.empty())
        return circuits;
    if (is_type) {
        const Port usual = port_from(normalize(choice.type), choice);
        for (const Port& port : config.ports)
            if (port.controller().type == usual.name && port.wiring.wires != usual.wiring.wires)
                log_warning(fmt::format("these are the type's default pins, and your port \"{}\" has others\n"
                                        "  `joybridge wiring {}` shows those.",
                                        port.name, shell_word(port.name)));
        return suited_circuits(paths, options);
    }
    if (choice.type.empty())
        throw UsageError("the config has no ports",
                         advice("Name a type, such as `joybridge wiring atari`, or run `{sudo}joybridge setup`."));
    throw UsageError(fmt::format("unknown {} \"{}\"", has_flags ? "type" : "type or port", choice.type),
                     suggest_type(choice.type, config.port_names()));
}

} // namespace

int wiring(const Paths& paths, WiringOptions options) {
    if (!path_exists(paths.config) || find_preset(normalize(options.controller.type)) == nullptr ||
        load_config(paths.config).find(options.controller.type) == nullptr)
        options.controller = with_board_filled_in(options.controller);
    options.controller.pins = with_expander_lines(options.controller, {});
    const std::vector<Circuit> circuits = circuits_for(paths, options);
    if ((options.svg || options.json) && circuits.size() > 1 && !options.controller.type.empty())
        throw UsageError("this pair has two sockets, and each has a diagram of its own",
                         advice("Add the pair with `{sudo}joybridge setup`, and then name the port to draw."));
    if ((options.svg || options.json) && circuits.size() > 1)
        throw UsageError("the config has several ports", "Name the one to draw.");
    if (options.svg && !options.svg->empty() && options.svg != "-")
        replace_file(*options.svg, circuit_svg(circuits[0]));
    else if (options.svg)
        fmt::print("{}", circuit_svg(circuits[0]));
    else if (options.json)
        fmt::print("{}\n", json_text(circuit_json(circuits[0]), 2));
    else
        for (const Circuit& circuit : circuits)
            fmt::print("{}{}", &circuit == circuits.data() ? "" : "\n", circuit_text(circuit));
    return 0;
}

} // namespace joybridge::cli
