#include "setup/instructions.hpp"
#include "base/system.hpp"
#include "config/read/same_circuit.hpp"
#include "wiring/render.hpp"
#include <algorithm>
#include <fmt/format.h>

namespace joybridge {

namespace {

/// Such as "up goes to GPIO4". There are none unless it is enough to move those wires, with the parts that they
/// have.
Strings moved_wires(Port old, const Port& port) {
    Strings moves;
    for (Wire& wire : old.wiring.wires)
        if (const Wire* now = port.find(wire.signal->name);
            now != nullptr && now->line != wire.line && now->line.on_chip() && wire.line.on_chip()) {
            wire.line = now->line;
            moves.push_back(fmt::format("{} goes to {}", wire.signal->name, name_of(wire.line)));
        }
    return compare_circuits(old, port).kind == Rewiring::Kind::none ? moves : Strings();
}

} // namespace

Strings ports_to_solder(const Config& before, const ConfigDraft& draft) {
    Strings names;
    for (const Port& port : draft.config().ports) {
        const Port* old = before.find(draft.old_name_of(port.name));
        const std::string& first = draft.config().plug_of(port)[0]->name;
        if ((old == nullptr || compare_circuits(*old, port).kind != Rewiring::Kind::none) &&
            std::ranges::count(names, first) == 0)
            names.push_back(first);
    }
    return names;
}

bool say_what_to_rewire(const Config& before, const ConfigDraft& draft) {
    bool any = false;
    for (const Port& port : draft.config().ports) {
        const Port* old = before.find(draft.old_name_of(port.name));
        if (old == nullptr)
            continue;
        const Rewiring rewiring = compare_circuits(*old, port);
        if (rewiring.kind != Rewiring::Kind::afresh)
            continue;
        any = true;
        if (const Strings moves = moved_wires(*old, port); !moves.empty()) {
            draft.context().owner.say(
                fmt::format("On the port {}, {}. Wire that afresh, with the parts that its diagram shows.",
                            port.name, join(moves, ", and ")));
            continue;
        }
        draft.context().owner.say(
            fmt::format("The port {} now needs another circuit than the one that it had, because {}. {}Wire it "
                        "afresh, with every part "
                        "that its diagram shows, even where a wire keeps its GPIO.",
                        port.name, rewiring.why,
                        old->has_level_shifters()
                            ? "The old one has 5 V on it, so take it all out first, starting with its 5 V wire. "
                            : ""));
    }
    return any;
}

std::vector<Error> pin_conflicts_of(const ConfigDraft& draft, const Strings& names) {
    std::set<Gpio> gpios;
    for (const std::string& name : names)
        for (const Port* port : draft.config().plug_of(draft.port(name)))
            gpios.merge(port->gpios());
    return draft.context().hardware.pin_conflicts(draft.config(), gpios);
}

void show_wiring(const CommandContext& context, const Config& config, const Port& port) {
    if (const WiringPreset* board = port.wiring.board)
        context.owner.say(fmt::format("The {} needs no {}. {}", board->board,
                                      board->sockets.empty() ? "soldering" : "other wiring", advice(board->notes)));
    else
        context.owner.show("\n" + circuit_text(plug_circuit(port, config)) + "\n");
    if (!port.expanders().empty() && !context.hardware.has_bus(kernel_bus_of(config)))
        context.owner.say(std::string("A port expander needs I2C, which is switched off on this Pi. ") +
                          this_system().how_to_switch_i2c_on());
}

void say_how_to_go_on(Prompter& owner, const Port& port) {
    if (port.wiring.board != nullptr) {
        owner.say("Shut the Pi down and unplug its power before you fit the board.");
        owner.show(advice("To try its controls:\n  {sudo}joybridge setup {}", shell_word(port.name)));
        return;
    }
    owner.say(
        "Shut the Pi down and unplug its power before you wire the stick. Use 5 V only where the diagram shows "
        "it, because 5 V on a GPIO pin destroys the Pi.");
    owner.show(advice("To save the diagram:\n  joybridge wiring {0} --svg {1}.svg\nTo try the stick when it "
                      "is wired:\n  {sudo}joybridge setup {0}",
                      shell_word(port.name), slug(port.name)));
}

} // namespace joybridge
