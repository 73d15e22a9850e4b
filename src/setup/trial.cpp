#include "setup/trial.hpp"

#include "base/signal_fd.hpp"
#include "catalog/catalog.hpp"
#include "diagnosis/board.hpp"
#include "diagnosis/faults.hpp"
#include "drivers/packet/packet_decoder.hpp"
#include "service/runtime/runtime.hpp"
#include "setup/controls.hpp"
#include "setup/learn.hpp"
#include "setup/listener.hpp"

#include <fmt/core.h>

namespace joybridge {
namespace {

/// What an axis's own time has done, whatever its calibration makes of that.
struct Swing {
    Micros rest{};
    Micros now{};
    Micros least{};
    Micros most{};
    /// `least` and `most` are since the last question, and these are since the trial began.
    Micros least_ever{};
    Micros most_ever{};
};

/// The lines on which a wire may have ended up by mistake.
std::set<AnyLine> unused_lines(Hardware& hardware, const Config& config, const std::vector<Port>& ports) {
    std::set<AnyLine> lines = lines_of_expanders(Config{.ports = ports}.expanders());
    for (const Port& port : config.ports)
        for (const Wire& wire : port.wiring.wires)
            lines.erase(wire.line);
    for (const Gpio gpio : spare_lines(hardware, config))
        lines.insert(gpio);
    return lines;
}

class Trial {
public:
    Trial(const CommandContext& context, const std::vector<Port>& ports, const Config& config)
        : owner_(context.owner), hardware_(context.hardware), ports_(ports), config_(config),
          runtime_({.chip = config.chip,
                    .i2c_bus = config.i2c_bus,
                    .names_its_bus = config.names_its_bus,
                    .ports = ports},
                   hardware_, make_null_device, no_calibration),
          strays_(hardware_, config, unused_lines(hardware_, config, ports)), controls_(controls_of(ports)) {
        runtime_.attach(hardware_.require_chip(config.chip).chip);
        hardware_.clock().sleep_for(300ms);
        look();
        for (auto& [wire, swing] : swings_)
            swing.rest = swing.least_ever = swing.most_ever = swing.now;
    }

    TrialResult run(bool offers_model) {
        if (offers_model)
            offer_the_model_that_answers();
        if (result_.other_controller != nullptr)
            return result_;
        if (!expanders_answer())
            return result_;
        name_faults();
        owner_.say(
            "Work each control when you are asked to, and let go of it again. If nothing happens, or the device "
            "has no such control, press Enter. Wires that are swapped or reversed can be fixed in the config "
            "afterwards.");
        if (ports_[0].controller().is_a_pointing_device())
            try_mouse_movement(owner_, runtime_, offers_model, result_);
        if (result_.other_controller != nullptr)
            return result_;
        anything_answered_ = ports_[0].controller().is_a_pointing_device();
        std::vector<const ControlUnderTest*> failed;
        for (ControlUnderTest& control : controls_) {
            // A control with no wire of its own comes over the wires of the others, so those must be right first.
            if (control.wire == nullptr &&
                fixed(ports_, result_.findings)[control.port].wiring.wires != ports_[control.port].wiring.wires) {
                result_.end = TrialResult::End::until_fixed;
                return result_;
            }
            if (ports_.size() > 1 && (&control == controls_.data() || control.port != (&control - 1)->port))
                owner_.say(fmt::format("Take the {} stick, {}.", control.port == 0 ? "first" : "second",
                                       ports_[control.port].name));
            if (!(control.kind == ControlUnderTest::Kind::sweep ? ask_sweep(control) : ask_for(control)))
                failed.push_back(&control);
            if (nothing_answers(failed)) {
                owner_.say("Nothing answers, so there is no use in going on. " +
                           likeliest_cause_of_silence(ports_[0], config_));
                result_.end = TrialResult::End::hopeless;
                return result_;
            }
        }
        for (const ControlUnderTest* control : suspects_)
            owner_.say(fmt::format("{} did not answer. {}", title(*control, ports_.size()),
                                   trace_wire(ports_[control->port], *control->wire, config_)));
        for (const ControlUnderTest* control : failed)
            result_.failures.push_back({failure_of(*control), title(*control, ports_.size()), control->port,
                                        control->wire != nullptr ? control->wire->signal : nullptr});
        return result_;
    }

private:
    /// A stick that sends packets says which model it is.
    void offer_the_model_that_answers() {
        const auto* driver = ports_[0].controller().driver_as<PacketDriver>();
        const PacketLayout* found =
            driver != nullptr ? runtime_.snapshot()[0].decoder.as<PacketDecoder>()->found() : nullptr;
        if (found != nullptr && driver->protocol().layouts.size() > 1 &&
            ports_[0].controller().model != std::string_view(found->model) &&
            owner_.ask_yes(fmt::format("This is a {}. Set the port's model to match?", found->title), true))
            result_.other_controller = find_controller(ports_[0].controller().type, 1, found->model);
    }

    /// The input on which a control's wire has been found, or else the one that the config gives it.
    [[nodiscard]] const Wire* input_of(const ControlUnderTest& control) const {
        for (const auto& [input, wire] : found_as_)
            if (wire == control.wire)
                return input;
        return control.wire;
    }

    /// How many sides of its rest the control's pot has been to.
    int sides_reached(const ControlUnderTest& control) {
        const Swing& swing = swings_[input_of(control)];
        const Micros move = real_move(control);
        return (swing.rest - swing.least_ever > move ? 1 : 0) + (swing.most_ever - swing.rest > move ? 1 : 0);
    }

    Failure::Kind failure_of(const ControlUnderTest& control) {
        if (control.wire == nullptr || control.is_down)
            return control.taken ? Failure::Kind::confused : Failure::Kind::silent;
        const int sides = sides_reached(control);
        if (sides == 0)
            return Failure::Kind::silent;
        return sides == 1 && control.kind == ControlUnderTest::Kind::push ? Failure::Kind::one_way
                                                                          : Failure::Kind::confused;
    }

    /// A pad that does not show itself gets only one chance, in case it is a copy that never does.
    bool nothing_answers(const std::vector<const ControlUnderTest*>& failed) {
        const bool pots_answer =
            std::ranges::any_of(swings_, [](const auto& swing) { return swing.second.rest > 0us; });
        const std::size_t chances = link_fault(runtime_.status().ports[0]) ? 1 : 3;
        // An arcade panel may have no joystick, so one of its buttons gets a chance too.
        const auto is_a_button = [](const ControlUnderTest& control) {
            return control.wire != nullptr && control.wire->signal->role == Role::button;
        };
        if (!ports_[0].controller().has_plug() && std::ranges::any_of(controls_, is_a_button) &&
            (failed.empty() || !is_a_button(*failed.back())))
            return false;
        return !anything_answered_ && !pots_answer && failed.size() >= std::min(chances, controls_.size());
    }

    /// If an expander is silent, this offers to look for it at another address.
    bool expanders_answer() {
        for (const PortStatus& port : runtime_.status().ports)
            for (const ExpanderStatus& expander : port.expanders) {
                const auto fault = expander.fault();
                if (!fault)
                    continue;
                owner_.say(fmt::format("On {}, {}.", port.name, fault->cause()));
                const std::set<int> found = expander.state == ExpanderFault::silent
                                                ? offer_to_find_expanders(owner_, hardware_, config_)
                                                : std::set<int>();
                if (found.size() == 1)
                    move_expander(expander.address, *found.begin());
                else
                    owner_.say(fault->remedy());
                result_.end = found.size() == 1 ? TrialResult::End::until_fixed : TrialResult::End::hopeless;
                return false;
            }
        return true;
    }

    void move_expander(int from, int to) {
        for (std::size_t port = 0; port < ports_.size(); ++port)
            for (const Wire& wire : ports_[port].wiring.wires)
                if (const auto pin = wire.line.on_expander(); pin && pin->address == from)
                    result_.findings.push_back({port, wire.signal, ExpanderPin{to, pin->line}});
    }

    void name_faults() {
        const Status status = runtime_.status();
        for (const Port& port : ports_) {
            for (const AxisStatus& axis : status.find(port.name)->analog)
                if (const auto fault = axis_fault(axis))
                    owner_.say(fmt::format("Axis {} {}. {} {}", axis.name, fault->cause(), fault->remedy(),
                                           trace_wire(port, *port.find(axis.name), config_)));

            if (const auto fault = link_fault(*status.find(port.name)))
                owner_.say(fmt::format("On {}, {}. {}", port.name, fault->cause(), fault->remedy()));
        }
    }

    /// With its port's name, unless that is the port `in_hand`.
    [[nodiscard]] std::string title(const ControlUnderTest& control, std::size_t in_hand) const {
        return ports_.size() > 1 && control.port != in_hand ? ports_[control.port].name + "'s " + control.name
                                                            : control.name;
    }

    void look() {
        states_.clear();
        for (const PortSnapshot& port : runtime_.snapshot()) {
            PortStatus status;
            port.decoder.describe(status);
            for (const Wire& wire : ports_[states_.size()].wiring.wires)
                if (const AxisStatus* axis = status.timed(wire.signal->name);
                    axis != nullptr && axis->has_a_time()) {
                    Swing& swing = swings_[&wire];
                    swing.now = axis->filtered;
                    swing.least = std::min(swing.least, swing.now);
                    swing.most = std::max(swing.most, swing.now);
                    swing.least_ever = std::min(swing.least_ever, swing.now);
                    swing.most_ever = std::max(swing.most_ever, swing.now);
                }
            states_.push_back(port.decoder.state());
        }
    }

    /// A quarter of a stick's travel to one side, or so.
    [[nodiscard]] Micros real_move(const ControlUnderTest& control) {
        const Port& port = ports_[control.port];
        return std::max(swings_[control.wire].rest / 4,
                        Micros(0.03 * port.driver().pots()->kilohms * port.wiring.capacitor_nf));
    }

    /// Which way the game is sent when the axis's time grows.
    [[nodiscard]] int sense_of(const ControlUnderTest& control) const {
        const Port& port = ports_[control.port];
        return port.driver().pots()->reversed == port.output.axes.at(control.wire->signal->slot).invert ? 1 : -1;
    }

    /// How far past its threshold a control is: above 1 it is active.
    double strength(const ControlUnderTest& control) {
        if (control.is_down)
            return control.is_down(states_[control.port]) ? 2 : 0;
        const Swing& swing = swings_[control.wire];
        const double pushed =
            swing.rest > 0us ? sense_of(control) * (swing.now - swing.rest) / real_move(control) : 0;
        return control.kind == ControlUnderTest::Kind::push ? control.sign * pushed : std::abs(pushed);
    }

    /// The strongest control that has just become active, and has not been an answer yet.
    ControlUnderTest* next_answer() {
        look();
        ControlUnderTest* answer = nullptr;
        for (ControlUnderTest& control : controls_) {
            const bool active = strength(control) > 1;
            if (!std::exchange(control.was_active, active) && active && !control.taken &&
                (answer == nullptr || strength(control) > strength(*answer)))
                answer = &control;
        }
        return answer;
    }

    bool ask_for(const ControlUnderTest& wanted) {
        owner_.begin_line(fmt::format("{} {}: ", wanted.verb, wanted.name));
        ControlUnderTest* answer = nullptr;
        std::optional<AnyLine> stray;
        const auto answered = [&] {
            answer = next_answer();
            anything_answered_ |= answer != nullptr;
            if (answer != nullptr && !could_be_swapped(wanted, *answer)) {
                owner_.say("(that was " + title(*std::exchange(answer, nullptr), wanted.port) + ")");
                owner_.begin_line(fmt::format("{} {}: ", wanted.verb, wanted.name));
            }
            if (answer == nullptr && wanted.is_down && wanted.wire != nullptr &&
                wanted.wire->polarity == Polarity::active_low)
                stray = strays_.hear();
            return answer != nullptr || stray;
        };
        if (!owner_.wait_for_enter(answered, control_patience))
            return no_answer(wanted);
        if (stray) {
            anything_answered_ = true;
            owner_.say("WRONG: it is on " + name_of(*stray));
            result_.findings.push_back({wanted.port, wanted.wire->signal, *stray});
            return true;
        }
        // A wire that the config takes for a throttle's can answer a push in either direction.
        answer->taken = answer->kind != ControlUnderTest::Kind::sweep;
        const Swing& swing = swings_[answer->wire];
        return conclude(wanted, *answer, (swing.now > swing.rest) == (wanted.sign > 0));
    }

    /// Returns the control that was moved furthest, if any was moved.
    const ControlUnderTest* hear_sweep(const ControlUnderTest& wanted) {
        const bool goes_across = !ports_[wanted.port].controller().sprung || wanted.wire->signal->slot % 2 == 0;
        owner_.begin_line(fmt::format("Move {} from end to end, leave it {}, and press Enter: ", wanted.name,
                                      goes_across ? "fully right" : "pulled back"));
        for (auto& [wire, swing] : swings_)
            swing.least = swing.most = swing.now;
        owner_.wait_for_enter(
            [&] {
                next_answer();
                return false;
            },
            control_patience);

        const auto reach = [&](const ControlUnderTest& one) {
            return one.is_down || found_as(one.wire) != nullptr
                       ? 0
                       : (swings_[one.wire].most - swings_[one.wire].least) / real_move(one);
        };
        const ControlUnderTest& answer = *std::ranges::max_element(controls_, {}, reach);
        return reach(answer) > 1 ? &answer : nullptr;
    }

    bool ask_sweep(const ControlUnderTest& wanted) {
        const ControlUnderTest* answer = hear_sweep(wanted);
        // A stick with no spring is easily moved the wrong way, and that looks just like two swapped wires.
        if (answer != nullptr && answer->wire != wanted.wire && found_as(wanted.wire) == nullptr) {
            owner_.say(fmt::format("(that was {}) Try it once more, and move nothing but {}.",
                                   title(*answer, wanted.port), wanted.name));
            answer = hear_sweep(wanted);
        }
        if (answer == nullptr)
            return no_answer(wanted);
        const Swing& swing = swings_[answer->wire];
        return conclude(wanted, *answer, swing.now > (swing.least + swing.most) / 2);
    }

    static bool could_be_swapped(const ControlUnderTest& wanted, const ControlUnderTest& answer) {
        return &wanted == &answer || (wanted.wire != nullptr && answer.wire != nullptr &&
                                      wanted.wire->signal->is_switch() == answer.wire->signal->is_switch());
    }

    bool no_answer(const ControlUnderTest& wanted) {
        // A pot that gives a steady time has good wires, wherever it lies.
        const bool wire_is_suspect = wanted.wire != nullptr && (wanted.is_down || swings_[wanted.wire].rest == 0us);
        owner_.say("no answer.");
        // Until something has answered, the fault may be in a wire that they all share.
        if (wire_is_suspect && (anything_answered_ || !wanted.is_down))
            owner_.say(trace_wire(ports_[wanted.port], *wanted.wire, config_));
        else if (wire_is_suspect)
            suspects_.push_back(&wanted);
        return false;
    }

    /// The wire of the control that an input has been found to be, if any.
    const Wire* found_as(const Wire* input) { return found_as_[input]; }

    /// `rises` says that an axis's time grows towards the right or down. False if no config can make this right.
    bool conclude(const ControlUnderTest& wanted, const ControlUnderTest& answer, bool rises) {
        if (wanted.wire == nullptr) {
            owner_.say("ok");
            return true;
        }
        const Port& port = ports_[wanted.port];
        const Wire* common = ports_[answer.port].find(Role::common);
        const bool is_axis = !wanted.is_down;
        const FoundControl finding{wanted.port, wanted.wire->signal, answer.wire->line,
                                   common != nullptr ? std::optional(common->line) : std::nullopt,
                                   wanted.kind == ControlUnderTest::Kind::pedal
                                       ? port.output.axes.at(wanted.wire->signal->slot).invert
                                       : is_axis && rises == port.driver().pots()->reversed};
        const bool turned = is_axis && finding.invert != port.output.axes.at(wanted.wire->signal->slot).invert;
        owner_.say(answer.wire == wanted.wire && !turned ? "ok"
                   : answer.wire == wanted.wire          ? "WRONG: it is the other way round"
                                                         : "WRONG: that is wired as " + title(answer, wanted.port));

        // Both ends of an axis must be on one wire, and tell the same story.
        const auto earlier = std::ranges::find_if(result_.findings, [&](const FoundControl& one) {
            return one.port == wanted.port && one.signal == finding.signal;
        });
        if (earlier != result_.findings.end()) {
            const bool agrees = found_as(answer.wire) == wanted.wire && earlier->invert == finding.invert;
            if (!agrees)
                result_.findings.erase(earlier);
            return agrees;
        }
        if (found_as(answer.wire) != nullptr)
            return false;
        found_as_[answer.wire] = wanted.wire;
        result_.findings.push_back(finding);
        return true;
    }

    Prompter& owner_;
    Hardware& hardware_;
    const std::vector<Port>& ports_;
    const Config& config_;
    Runtime runtime_;

    SwitchListener strays_; ///< For a wire that is on a pin that the config does not name.
    std::vector<ControlUnderTest> controls_;
    std::vector<ControllerState> states_;
    std::map<const Wire*, Swing> swings_;
    std::map<const Wire*, const Wire*> found_as_;
    std::vector<const ControlUnderTest*> suspects_; ///< They were silent before anything had answered.
    bool anything_answered_ = false;
    TrialResult result_;
};

} // namespace

TrialResult try_controls(const CommandContext& context, const std::vector<Port>& ports, const Config& config,
                         bool offers_model) {
    const auto loan = borrow_lines(context);
    // Ctrl-C waits for the next prompt, so that no pin is left driven.
    const SignalFd signals;
    return Trial(context, ports, config).run(offers_model);
}

} // namespace joybridge
