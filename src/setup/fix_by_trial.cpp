#include "setup/try_out.hpp"

#include "config/read/same_circuit.hpp"
#include "setup/trial.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

std::vector<Port> ports_on_plug(const Config& config, const std::string& name) {
    std::vector<Port> ports;
    for (const Port* port : config.plug_of(*config.find(name)))
        ports.push_back(*port);
    return ports;
}

Pedal ask_which_pedal(Prompter& owner, const Port& port) {
    Strings left;
    for (const Pedal pedal : {Pedal::accelerator, Pedal::brake, Pedal::clutch})
        if (std::ranges::count(port.output.axes, pedal, &AxisOptions::pedal) == 0)
            left.emplace_back(pedal_names.at(static_cast<std::size_t>(pedal)));
    if (left.empty())
        return Pedal::none;
    const std::string answer = owner.ask_choice("Which pedal is it: " + join(left, " or ") + "?", left, left[0]);
    return static_cast<Pedal>(std::ranges::find(pedal_names, answer) - pedal_names.begin());
}

/// Asks what an axis that moved only one way really is. Returns whether that explains it.
bool explain_one_way(Prompter& owner, Port& port, const Signal& signal) {
    AxisOptions& options = port.output.axes.at(signal.slot);
    owner.say(fmt::format("Axis {} rests at one end, and moves only one way.", signal.name));
    if (owner.ask_yes("Is this a pedal?", false)) {
        options.pedal = ask_which_pedal(owner, port);
        options.invert = options.sprung = false;
        return options.pedal != Pedal::none;
    }
    if (owner.ask_yes("Does the stick spring back to its centre when you let go?", true))
        return false;
    options.sprung = false;
    return true;
}

/// Asks whether the device has a control that never answered. Returns whether it is left out.
bool leave_out(Prompter& owner, Port& port, const Signal& signal) {
    // A universal socket has a wire for each button that any stick of the type may have, but few sticks have them
    // all.
    const bool is_usual = signal.default_gpio || !port.is_universal();
    if (!port.can_do_without(signal) ||
        owner.ask_yes(fmt::format("{} did not answer. Does the device have it?", signal.name), is_usual))
        return false;
    // A socket that serves other sticks keeps the wire for those.
    if (!port.is_universal() && port.controller_profile.empty())
        std::erase_if(port.wiring.wires, [&](const Wire& wire) { return wire.signal == &signal; });
    return true;
}

/// Asks about each failure that may be no fault of the wiring. Returns the names of the controls that still fail.
Strings explain_failures(Prompter& owner, std::vector<Port>& ports, const std::vector<Failure>& failures) {
    Strings failed;
    std::map<std::pair<std::size_t, const Signal*>, bool> explained;
    for (const Failure& failure : failures) {
        const auto [known, is_new] = explained.try_emplace({failure.port, failure.signal}, false);
        if (is_new && failure.kind == Failure::Kind::one_way)
            known->second = explain_one_way(owner, ports.at(failure.port), *failure.signal);
        else if (is_new && failure.kind == Failure::Kind::silent && failure.signal != nullptr)
            known->second = leave_out(owner, ports.at(failure.port), *failure.signal);
        if (!known->second)
            failed.push_back(failure.name);
    }
    return failed;
}

enum class Attempt { works, fails, cut_short };

Attempt try_once(ConfigDraft& draft, const std::string& name, const std::string& profile) {
    Prompter& owner = draft.context().owner;
    std::vector<Port> ports = ports_on_plug(draft.with_profile_chosen(profile), name);
    TrialResult result = try_controls(draft.context(), ports, draft.config(), profile.empty());
    if (result.other_controller != nullptr) {
        try {
            draft.update({with_plugged_in(draft.port(name), *result.other_controller)});
        } catch (const UsageError& error) {
            owner.warn(
                {"the port is left as it is, because another setting does not suit the change: " + error.cause(),
                 ""});
        }
        ports = {draft.port(name)};
        result = try_controls(draft.context(), ports, draft.config(), false);
    }
    if (result.end == TrialResult::End::hopeless)
        return Attempt::fails;
    std::vector<Port> better = fixed(ports, result.findings);
    const Strings failed = explain_failures(owner, better, result.failures);
    for (std::size_t i = 0; i < ports.size(); ++i)
        if (better[i] != ports[i])
            owner.say(fmt::format("On {}, {}.", ports[i].name, join(differences(ports[i], better[i]))));
    if (better != ports) {
        if (!owner.ask_yes("Fix the config to match? You need not move any wire.", true))
            return Attempt::fails;
        draft.update(better);
    }
    if (result.end == TrialResult::End::until_fixed) {
        owner.say("Now the controls are tried again, with the fixed pins.");
        return Attempt::cut_short;
    }
    if (!failed.empty())
        owner.say("These do not work: " + join(failed) + ". Check their wires with the Pi's power unplugged.");
    else
        owner.say(better == ports ? "Every control works." : "Fixed.");
    return failed.empty() ? Attempt::works : Attempt::fails;
}

} // namespace

bool try_and_fix(ConfigDraft& draft, const std::string& name, const std::string& profile) {
    Prompter& owner = draft.context().owner;
    try {
        for (Attempt attempt{}; (attempt = try_once(draft, name, profile)) != Attempt::works;)
            if (attempt == Attempt::fails && !owner.ask_yes("Try the controls again?", false))
                return false;
        return true;
    } catch (const Interrupted&) {
        throw;
    } catch (const Error& error) {
        throw Error("the controls cannot be tried: " + error.cause(), error.remedy());
    }
}

} // namespace joybridge
