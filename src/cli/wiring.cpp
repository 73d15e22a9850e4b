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

/// The fields that `--json` has always had are about one port, even if its plug has two.
struct Drawing {
    Circuit port;
    Circuit plug;

    void warn(const std::string& warning) {
        port.warnings.push_back(warning);
        plug.warnings.push_back(warning);
    }
};

/// The port's circuit, and a word if `selftest` found that another capacitor would suit this board better.
Drawing advised_circuit(const Paths& paths, const Port& port, const Config& config) {
    Drawing drawing{circuit_of(port, config), plug_circuit(port, config)};
    const auto poll = known_poll(paths);
    if (const auto suited = poll ? advise_capacitor(port.controller(), *poll) : std::nullopt;
        suited && suited->nanofarads > port.wiring.capacitor_nf)
        drawing.warn(
            fmt::format("This board reads its pins too slowly for {:g} nF. Fit {}, and set capacitor_nf = {:g}.",
                        port.wiring.capacitor_nf, describe(*suited), suited->nanofarads));
    return drawing;
}

/// A type's circuit, with the capacitor that suits this board unless one is named.
std::vector<Drawing> suited_circuits(const Paths& paths, const WiringOptions& options) {
    ControllerChoice choice = options.controller;
    const Port usual = port_from(normalize(choice.type), choice);
    const auto poll = choice.capacitor_nf.empty() ? known_poll(paths) : std::nullopt;
    const auto suited = poll ? advise_capacitor(usual.controller(), *poll) : std::nullopt;
    const bool resized = suited && suited->nanofarads != usual.wiring.capacitor_nf;
    if (resized)
        choice.capacitor_nf = fmt::format("{:g}", suited->nanofarads);

    Config config{.ports = {port_from(usual.name, choice)}};
    if (options.pair ||
        (usual.controller().pairing == Pairing::one_plug && choice.pins.empty() && choice.player == 1))
        config = pair_from(choice);
    Drawing circuit = advised_circuit(paths, config.ports[0], config);
    if (resized)
        circuit.warn(fmt::format("This is drawn for this board's speed: {}. Set capacitor_nf = {}.",
                                 describe(*suited), choice.capacitor_nf));
    if (config.ports.size() == 1)
        return {circuit};
    if (config.plug_of(config.ports[0]).size() == 1)
        return {circuit, advised_circuit(paths, config.ports[1], config)};
    // The names of the ports are only stand-ins.
    circuit.plug.title.erase(0, circuit.plug.title.find(": ") + 2);
    return {circuit};
}

/// A configured port wins over a type of the same name, as its pins are the ones that the service drives.
std::vector<Drawing> circuits_for(const Paths& paths, const WiringOptions& options) {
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
    std::vector<Drawing> circuits;
    for (const Port& port : config.ports)
        if (choice.type.empty() ? options.json || config.plug_of(port)[0] == &port
                                : &port == config.find(choice.type))
            circuits.push_back(advised_circuit(paths, port, config));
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

void print_all(const std::vector<Circuit>& circuits) {
    for (const Circuit& circuit : circuits)
        fmt::print("{}{}", &circuit == circuits.data() ? "" : "\n", circuit_text(circuit));
}

void save_or_print(const std::string& file, const std::string& picture) {
    if (file.empty() || file == "-")
        fmt::print("{}", picture);
    else
        replace_file(file, picture);
}

/// The circuits of all of a board's sockets, and their one netlist.
int print_board(const WiringPreset& board, const WiringOptions& options) {
    if (options.svg || options.breadboard)
        throw UsageError("this board has several sockets",
                         fmt::format("Name a type too, as in `joybridge wiring ti99 --wiring {}`.", board.name));
    std::string text;
    for (const WiringPreset::Socket& socket : board.sockets)
        for (const auto& [name, player] : socket.ports)
            text += port_section(name, {.type = socket.types[0],
                                        .player = player,
                                        .wiring = board.name,
                                        .capacitor_nf = find_controller(socket.types[0])->has_pots()
                                                            ? options.controller.capacitor_nf
                                                            : ""});
    const Config config = parse_config(text, "");
    std::vector<Circuit> circuits;
    for (const WiringPreset::Socket& socket : board.sockets)
        circuits.push_back(plug_circuit(*config.find(socket.ports[0].first), config));
    Netlist netlist = netlist_of(circuits);
    for (std::size_t place = 0; place < circuits.size(); ++place)
        if (const WiringPreset::Socket& socket = board.sockets[place]; *socket.twin_connector != '\0')
            add_in_parallel(netlist, fmt::format("J{}", place + 1), circuits[place],
                            circuit_of(port_from("twin", {.type = socket.types[0],
                                                          .connector = socket.twin_connector,
                                                          .wiring = board.name}),
                                       config));
    if (options.json)
        fmt::print("{}\n", json_text({{"circuit", board.name}, {"netlist", netlist_json(netlist)}}, 2));
    else
        print_all(circuits);
    return 0;
}

} // namespace

int wiring(const Paths& paths, WiringOptions options) {
    if (!path_exists(paths.config) || find_preset(normalize(options.controller.type)) == nullptr ||
        load_config(paths.config).find(options.controller.type) == nullptr)
        options.controller = with_board_filled_in(options.controller);
    if (const WiringPreset* board = whole_board_in(options.controller))
        return print_board(*board, options);
    options.controller.pins = with_expander_lines(options.controller, {});
    const std::vector<Drawing> drawings = circuits_for(paths, options);
    std::vector<Circuit> circuits;
    circuits.reserve(drawings.size());
    for (const Drawing& drawing : drawings)
        circuits.push_back(drawing.plug);
    const bool takes_one = options.svg || options.breadboard || options.json;
    if (takes_one && circuits.size() > 1 && !options.controller.type.empty())
        throw UsageError("this pair has two sockets, and each has a diagram of its own",
                         advice("Add the pair with `{sudo}joybridge setup`, and then name the port to draw."));
    if (takes_one && circuits.size() > 1)
        throw UsageError("the config has several ports", "Name the one to draw.");
    if (options.svg) {
        save_or_print(*options.svg, circuit_svg(circuits[0]));
    } else if (options.breadboard) {
        save_or_print(*options.breadboard, solderless_svg(circuits[0]));
    } else if (options.json) {
        Json json = circuit_json(drawings[0].port);
        json["netlist"] = netlist_json(netlist_of(circuits));
        fmt::print("{}\n", json_text(json, 2));
    } else {
        print_all(circuits);
    }
    return 0;
}

} // namespace joybridge::cli
