#include "cli/ui/hands_on.hpp"

#include "base/signals.hpp"
#include "catalog/header.hpp"
#include "cli/ui/board.hpp"
#include "cli/ui/diagnosis.hpp"
#include "cli/ui/prompt.hpp"
#include "gpio/discovery.hpp"
#include "service/station.hpp"

#include <fmt/core.h>

namespace joybridge::cli {
namespace {

constexpr Duration patience = 15s;

/// The service takes its lines back when this connection closes.
std::optional<ControlClient> borrow_lines(const std::string& socket) {
    if (!ControlClient::is_listening(socket))
        return std::nullopt;
    ControlClient service(socket);
    service.call("borrow");
    say("Every other stick pauses until this step is over.");
    return service;
}

class Listener {
public:
    Listener(Chip& chip, const std::set<Gpio>& taken) {
        // GPIO0 and 1 belong to a HAT's EEPROM.
        for (int number = 2; number < header::gpios; ++number)
            if (const Gpio gpio(number); !taken.contains(gpio) && !chip.holder(gpio))
                lines_[gpio] = std::make_unique<Line>(chip, gpio, Mode::input, Bias::pull_up);
        std::this_thread::sleep_for(20ms);
        for (const Gpio gpio : low_lines())
            say(fmt::format("GPIO{} is low already, and is left out.", gpio.number));
        for (const Gpio gpio : low_lines())
            lines_.erase(gpio);
    }

    /// A line counts when it is the only one low, twice running. It is not listened to again.
    std::optional<Gpio> next_press() {
        std::vector<Gpio> low;
        const auto one_held = [&] { return std::exchange(low, low_lines()) == low && low.size() == 1; };
        if (!wait_for_enter(one_held, patience))
            return std::nullopt;
        lines_.erase(low[0]);
        return low[0];
    }

private:
    std::vector<Gpio> low_lines() {
        std::vector<Gpio> low;
        for (const auto& [gpio, line] : lines_)
            if (line->read() == Level::low)
                low.push_back(gpio);
        return low;
    }

    std::map<Gpio, std::unique_ptr<Line>> lines_;
};

struct Trial {
    const char* verb;
    std::string control;
    const Wire* wire; ///< Null if it has none of its own.
    std::function<bool(const StickState&)> test;
    bool was_seen = true; ///< So that a control that is stuck on does not pass.

    bool begins(const StickState& state) { return !std::exchange(was_seen, test(state)) && was_seen; }
};

std::vector<Trial> trials_of(const Port& port) {
    std::vector<Trial> trials;
    for (std::size_t way = 0; way < direction::count; ++way) {
        const std::size_t slot = way <= direction::down ? axis::y : axis::x;
        const bool is_sprung_axis = port.has_axis(slot) && port.axes.at(slot).sprung;
        if (const Wire* wire = is_sprung_axis ? port.find(Role::axis, slot) : port.find(Role::direction, way))
            trials.push_back({"Push", direction::names.at(way), wire,
                              [way](const StickState& state) { return state.directions[way]; }});
    }
    for (std::size_t slot = 0; slot < axis::count; ++slot)
        if (port.has_axis(slot) && (slot >= axis::x2 || !port.axes.at(slot).sprung))
            trials.push_back({"Sweep", axis::names.at(slot), port.find(Role::axis, slot),
                              [slot](const StickState& state) { return state.position.at(slot) < -0.5; }});
    const auto& labels = port.stick->button_labels;
    for (const Signal* button : port.buttons())
        trials.push_back({"Press", labels.empty() ? button->name : labels.at(button->slot),
                          port.find(Role::button, button->slot),
                          [button](const StickState& state) { return state.buttons[button->slot]; }});
    for (std::size_t hat = 0; hat < port.stick->hats; ++hat)
        trials.push_back({"Push", fmt::format("hat {} up", hat + 1), nullptr,
                          [hat](const StickState& state) { return state.hats.at(hat).y < 0; }});
    return trials;
}

/// Names any other control that answers in its place, which is how swapped wires show.
bool await(const Trial& wanted, std::vector<Trial>& trials, Station& station) {
    fmt::print("{} {}: ", wanted.verb, wanted.control);
    Instant next_remark;
    const auto answered = [&] {
        const StickState state = station.snapshot()[0].decoder.state();
        const Instant now = std::chrono::steady_clock::now();
        bool done = false;
        for (Trial& trial : trials) {
            if (!trial.begins(state))
                continue;
            done |= &trial == &wanted;
            if (&trial != &wanted && now >= next_remark) {
                fmt::print("(that was {}) ", trial.control);
                std::fflush(stdout);
                next_remark = now + 1s;
            }
        }
        return done;
    };
    return wait_for_enter(answered, patience);
}

} // namespace

std::vector<Wire> learn_wires(const Stick& stick, const Plan& plan, const std::string& socket) {
    if (stick.analog() || stick.reading == Reading::megadrive || !plan.on_pi())
        throw UsageError("only the pins of a switch stick on a Raspberry Pi can be learned",
                         "Give them with --pins.");
    const auto loan = borrow_lines(socket);
    const auto chip = ChipSearch::require(plan.chip).chip;
    say("Every pin stays an input. The stick's common must be wired to ground. Enter skips a control.");
    Listener listener(*chip, lines_of_others(plan));
    std::vector<Wire> wires;
    for (const Signal& signal : stick.signals) {
        if (!signal.is_switch() || signal.polarity == Polarity::active_high)
            continue;
        fmt::print("{} {}: ", signal.role == Role::direction ? "Push" : "Press", signal.name);
        if (const auto gpio = listener.next_press()) {
            wires.push_back({&signal, *gpio});
            say(fmt::format("GPIO{}", gpio->number));
        } else {
            say("skipped");
        }
    }
    if (wires.empty())
        throw Error("no pin answered, and nothing was changed",
                    "Check that the common is on a ground pin. A pin that has another function, such as sound or a "
                    "bus, is not listened to.");
    return wires;
}

Names try_controls(const Port& port, const Plan& plan, const std::string& socket) {
    const auto loan = borrow_lines(socket);
    // Ctrl-C waits for the next prompt, so that no pin is left driven.
    const Signals signals;
    Station station({.chip = plan.chip, .ports = {port}}, make_null_device, no_calibration);
    station.attach(ChipSearch::require(plan.chip).chip);
    // An analog stick's centre is taken now.
    std::this_thread::sleep_for(300ms);
    const Json axes = station.status()["ports"][port.name]["analog"];
    for (const Wire& wire : port.wires)
        if (const auto fault =
                axes.contains(wire.signal->name) ? axis_fault(axes[wire.signal->name]) : std::nullopt)
            say(fmt::format("Axis {} {}. {} {}", wire.signal->name, fault->cause(), fault->remedy(),
                            trace_wire(port, wire, plan)));

    say("Try each control. If nothing happens, press Enter.");
    Names silent;
    std::vector<Trial> trials = trials_of(port);
    for (const Trial& trial : trials) {
        if (await(trial, trials, station)) {
            say("ok");
            continue;
        }
        say("no answer. " + (trial.wire != nullptr ? trace_wire(port, *trial.wire, plan) : ""));
        silent.push_back(trial.control);
    }
    return silent;
}

} // namespace joybridge::cli
