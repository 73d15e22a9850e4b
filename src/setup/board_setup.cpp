#include "setup/by_flags.hpp"

#include "base/system.hpp"
#include "setup/editor.hpp"
#include "setup/instructions.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace joybridge {

namespace {

/// Empty if the socket is to get no port.
std::string ask_what_it_takes(Prompter& owner, const WiringPreset::Socket& socket) {
    if (!owner.ask_yes(fmt::format("Is the {} fitted?", socket.title), true))
        return "";
    if (socket.types.size() == 1)
        return socket.types[0];
    return owner.ask_choice("Which type goes into it? (" + join(socket.types) + ")", socket.types, socket.types[0]);
}

bool has_a_port(const Config& config, const WiringPreset& board, const WiringPreset::Socket& socket) {
    return std::ranges::any_of(config.ports, [&](const Port& port) {
        return port.wiring.board == &board && port.controller().player == socket.ports[0].second &&
               std::ranges::count(socket.types, port.controller().type) != 0;
    });
}

Strings add_sockets(ConfigDraft& draft, const SetupOptions& options, const WiringPreset& board, Sockets sockets) {
    Prompter& owner = draft.context().owner;
    NewPort wanted = options.new_port();
    if (sockets == Sockets::ask_which) {
        wanted.may_replace = [&](const std::string& cause) {
            return options.replace || owner.ask_yes("Replace a port, as " + cause + "?", false);
        };
    }
    Strings names;
    for (const WiringPreset::Socket& socket : board.sockets) {
        if (!options.replace && has_a_port(draft.config(), board, socket))
            continue;
        const std::string type = sockets == Sockets::all ? socket.types[0] : ask_what_it_takes(owner, socket);
        for (std::size_t place = 0; place < socket.ports.size() && !type.empty(); ++place) {
            wanted.name = socket.ports[place].first;
            wanted.controller = {.type = type,
                                 .player = socket.ports[place].second,
                                 .wiring = board.name,
                                 .output = options.controller.output};
            const ControllerType& controller = controller_of(wanted.controller);
            // The capacitors are those of the board's list of parts, whatever would suit this Pi best.
            if (controller.has_pots())
                wanted.controller.capacitor_nf = options.controller.capacitor_nf.empty()
                                                     ? fmt::format("{:g}", controller.usual_capacitor_nf())
                                                     : options.controller.capacitor_nf;
            names.push_back(add_ports(draft, wanted).at(0));
            complete_new_ports(draft, {names.back()});
        }
    }
    return names;
}

} // namespace

void set_up_board(const CommandContext& context, const SetupOptions& options, const WiringPreset& board,
                  Sockets sockets) {
    if (options.pair || options.learn || !options.name.empty() || !options.controller.pins.empty() ||
        !options.controller.model.empty())
        throw UsageError("these flags are for one socket, and the board has several",
                         "Add --type, to say which socket they are for.");
    Prompter& owner = context.owner;
    Strings names;
    const CommitResult done = commit(
        context,
        [&](ConfigDraft& draft) {
            names = add_sockets(draft, options, board, sockets);
            const std::vector<Error> conflicts = pin_conflicts_of(draft, names);
            for (const Error& conflict : conflicts)
                owner.warn(conflict);
            const bool saves = !names.empty() && (conflicts.empty() || sockets == Sockets::all ||
                                                  owner.ask_yes("Save the config anyway?", false));
            return saves ? CommitDecision::go_ahead : CommitDecision::abandon;
        },
        [&](const Config& config) {
            tell_frontends(owner, config, sockets == Sockets::all ? options.frontends : installed_frontends());
        });
    if (done.outcome == CommitResult::Outcome::abandoned) {
        owner.say("No port was added, and nothing was changed.");
        return;
    }
    owner.say(fmt::format(
        "The {} has these new ports: {}. Games number them in that order, which `joybridge order` changes. {}",
        board.board, join(names), advice(board.notes)));
    say_how_to_go_on(owner, *done.config.find(names[0]));
    done.throw_if_refused();
}

} // namespace joybridge
