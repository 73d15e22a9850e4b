#include "setup/learn.hpp"

#include "diagnosis/board.hpp"
#include "drivers/expander/expander_lines.hpp"
#include "model/header.hpp"
#include "setup/listener.hpp"

#include <fmt/core.h>

namespace joybridge {

std::optional<ControlClient> borrow_lines(const CommandContext& context) {
    if (!ControlClient::is_listening(context.paths.socket))
        return std::nullopt;
    ControlClient service(context.paths.socket);
    service.call("borrow");
    context.owner.say("Every other stick pauses until this step is over.");
    return service;
}

namespace {

std::set<AnyLine> free_header_lines(Hardware& hardware, const Config& config) {
    const auto chip = hardware.require_chip(config.chip).chip;
    const std::set<Gpio> taken = lines_of_others(hardware, config);
    std::set<AnyLine> lines;
    // GPIO0 and 1 belong to a HAT's EEPROM.
    for (int number = 2; number < header::gpios; ++number)
        if (const Gpio gpio(number); !taken.contains(gpio) && !chip->holder(gpio) &&
                                     !(config.has_expanders() && header::bus_of(gpio) == "I2C"))
            lines.insert(gpio);
    return lines;
}

/// It gives up if none of the first few controls answers.
std::vector<Wire> listen_for_wires(const CommandContext& context, const ControllerType& controller,
                                   const Config& config, const std::set<AnyLine>& lines) {
    Prompter& owner = context.owner;
    SwitchListener listener(context.hardware, config, lines);
    for (const AnyLine line : listener.left_out())
        owner.say(name_of(line) + " is low or changes by itself, and is left out.");

    std::vector<Wire> wires;
    std::size_t asked = 0;
    for (const Signal& signal : controller.signals) {
        if (!signal.is_switch() || signal.polarity == Polarity::active_high)
            continue;
        // A panel may have only buttons.
        if (wires.empty() && ++asked > direction::count + 1)
            break;
        owner.begin_line(fmt::format("{} {}: ", signal.role == Role::direction ? "Push" : "Press", signal.name));
        std::optional<AnyLine> line;
        if (owner.wait_for_enter([&] { return (line = listener.hear()).has_value(); }, control_patience)) {
            wires.push_back({&signal, *line});
            owner.say(name_of(*line));
        } else {
            owner.say("skipped");
            if (signal.role == Role::button && signal.slot > start_slot)
                break;
        }
    }
    return wires;
}

} // namespace

std::vector<Wire> learn_wires(const CommandContext& context, const ControllerType& controller,
                              const Config& config) {
    Prompter& owner = context.owner;
    if (!controller.driver->is_plain() || !config.on_pi())
        throw UsageError("only the pins of a switch stick on a Raspberry Pi can be learned",
                         "Give them with --pins.");
    const auto loan = borrow_lines(context);
    owner.say("Every pin stays an input. The stick's common must be wired to ground. Enter skips a control.");

    std::set<AnyLine> lines = free_header_lines(context.hardware, config);
    lines.merge(lines_of_expanders(config.expanders()));
    std::vector<Wire> wires = listen_for_wires(context, controller, config, lines);
    if (wires.empty() && suits_an_expander(controller)) {
        std::set<int> found = offer_to_find_expanders(owner, context.hardware, config);
        // Listening writes to a chip, which must not be done to one of another kind.
        std::erase_if(found, [&](int address) {
            return !owner.ask_yes("Is the chip at " + address_text(address) + " an MCP23017 port expander?", true);
        });
        if (!found.empty())
            wires = listen_for_wires(context, controller, config, lines_of_expanders(found));
    }
    if (wires.empty())
        throw Error("no pin answered, and nothing was changed",
                    "Check that the common is on a ground pin. A pin that has another function, such as sound or a "
                    "bus, is not listened to.");
    return wires;
}

} // namespace joybridge
