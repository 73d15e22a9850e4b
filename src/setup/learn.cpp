#include "setup/learn.hpp"

#include "catalog/header.hpp"
#include "diagnosis/board.hpp"

#include <fmt/core.h>

namespace joybridge {

std::optional<ControlClient> borrow_lines(const Context& context) {
    if (!ControlClient::is_listening(context.paths.socket))
        return std::nullopt;
    ControlClient service(context.paths.socket);
    service.call("borrow");
    context.owner.say("Every other stick pauses until this step is over.");
    return service;
}

Listener::Listener(Chip& chip, Clock& clock, const std::vector<Gpio>& gpios) {
    for (const Gpio gpio : gpios)
        lines_[gpio] = std::make_unique<Line>(chip, gpio, Mode::input, Bias::pull_up);
    clock.sleep_for(20ms);
    left_out_ = low_lines();
    for (const Gpio gpio : left_out_)
        lines_.erase(gpio);
}

std::optional<Gpio> Listener::hear() {
    const std::vector<Gpio> before = std::exchange(low_, low_lines());
    if (low_ != before || low_.size() != 1)
        return std::nullopt;
    lines_.erase(low_[0]);
    return low_[0];
}

std::vector<Gpio> Listener::low_lines() {
    std::vector<Gpio> low;
    for (const auto& [gpio, line] : lines_)
        if (line->read() == Level::low)
            low.push_back(gpio);
    return low;
}

std::vector<Wire> learn_wires(const Context& context, const Stick& stick, const Plan& plan) {
    Prompter& owner = context.owner;
    if (!stick.way->is_plain() || !plan.on_pi())
        throw UsageError("only the pins of a switch stick on a Raspberry Pi can be learned",
                         "Give them with --pins.");
    const auto loan = borrow_lines(context);
    const auto chip = context.hardware.require_chip(plan.chip).chip;
    owner.say("Every pin stays an input. The stick's common must be wired to ground. Enter skips a control.");
    const std::set<Gpio> taken = lines_of_others(context.hardware, plan);
    std::vector<Gpio> gpios;
    // GPIO0 and 1 belong to a HAT's EEPROM.
    for (int number = 2; number < header::gpios; ++number)
        if (const Gpio gpio(number); !taken.contains(gpio) && !chip->holder(gpio))
            gpios.push_back(gpio);
    Listener listener(*chip, context.hardware.clock(), gpios);
    for (const Gpio gpio : listener.left_out())
        owner.say(fmt::format("GPIO{} is low already, and is left out.", gpio.number));
    std::vector<Wire> wires;
    for (const Signal& signal : stick.signals) {
        if (!signal.is_switch() || signal.polarity == Polarity::active_high)
            continue;
        owner.begin_line(fmt::format("{} {}: ", signal.role == Role::direction ? "Push" : "Press", signal.name));
        std::optional<Gpio> gpio;
        if (owner.wait_for_enter([&] { return (gpio = listener.hear()).has_value(); }, control_patience)) {
            wires.push_back({&signal, *gpio});
            owner.say(fmt::format("GPIO{}", gpio->number));
        } else {
            owner.say("skipped");
            if (signal.role == Role::button && signal.slot > start_slot)
                break;
        }
    }
    if (wires.empty())
        throw Error("no pin answered, and nothing was changed",
                    "Check that the common is on a ground pin. A pin that has another function, such as sound or a "
                    "bus, is not listened to.");
    return wires;
}

} // namespace joybridge
