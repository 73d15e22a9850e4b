#include "diagnosis/checks.hpp"

#include "base/system.hpp"
#include "catalog/catalog.hpp"
#include "config/read/reader.hpp"
#include "diagnosis/faults.hpp"
#include "diagnosis/governor.hpp"
#include "drivers/analog/capacitor.hpp"
#include "output/device_layout.hpp"

namespace joybridge {
namespace {

constexpr Duration between_looks = 47ms;

class InputChecks {
public:
    InputChecks(const std::vector<PortStatus>& looks, const Config& config, DoctorReport& findings)
        : looks_(looks), port_(looks.back()), config_(config), findings_(findings) {}

    void run() {
        // Whatever else seems wrong follows from either of these.
        if (!check_expanders() || !check_readings())
            return;
        check_switches();
        check_link();
        check_keypad();
        if (port_.analog.size() > 1 && std::ranges::all_of(port_.analog, is_absent))
            fail(
                fmt::format("none of its axes ({}) ever charges", join(axis_names())),
                "The stick is unplugged, or has no power. Plug it in, and check that the power pin of its plug has "
                "3.3 V. " +
                    see_wiring());
        else
            for (const AxisStatus& axis : port_.analog)
                check_axis(axis);
    }

private:
    static bool is_absent(const AxisStatus& axis) { return axis.health == AxisStatus::Health::absent; }

    void fail(const std::string& cause, const std::string& remedy) {
        findings_.fail({port_.name + ": " + cause, remedy});
    }
    void note(const std::string& cause, const std::string& remedy) const {
        findings_.note(port_.name + ": " + cause, remedy);
    }

    [[nodiscard]] std::string see_wiring() const {
        return fmt::format("`joybridge wiring {}` shows where each wire belongs.", shell_word(port_.name));
    }

    [[nodiscard]] Strings axis_names() const {
        Strings names;
        for (const AxisStatus& axis : port_.analog)
            names.push_back(axis.name);
        return names;
    }

    [[nodiscard]] std::string describe(const std::string& signal) const {
        return fmt::format("{} ({})", signal, name_of(value_in(port_.pins, signal).value_or(Gpio())));
    }

    /// It is empty if the service plays another config than the one that was checked.
    [[nodiscard]] std::string trace(const std::string& signal) const {
        const Port* planned = config_.find(port_.name);
        const Wire* wire = planned != nullptr ? planned->find(signal) : nullptr;
        return wire != nullptr && value_in(port_.pins, signal) == wire->line
                   ? " " + trace_wire(*planned, *wire, config_)
                   : "";
    }

    [[nodiscard]] std::string diode_advice() const {
        const Port* port = config_.find(port_.name);
        for (const Port& other : config_.ports)
            if (port != nullptr && port != &other && port->find(Role::common) != nullptr &&
                std::ranges::find_first_of(port->wiring.wires, other.wiring.wires, {}, &Wire::line, &Wire::line) !=
                    port->wiring.wires.end())
                return fmt::format(
                    " This stick shares its wires with \"{}\", so each of those wires needs a diode for each "
                    "stick. Without the diodes, one player's moves show on the other's stick.",
                    other.name);
        return "";
    }

    /// The wired switches that should be open at rest. The lines of a spinner or a mouse may rest either way.
    [[nodiscard]] Strings switches() const {
        Strings names;
        for (const auto& [name, line] : port_.pins)
            if (const Signal* signal = controller_of(port_) != nullptr ? controller_of(port_)->find(name) : nullptr;
                signal != nullptr && signal->is_switch() && signal->role != Role::phase)
                names.push_back(name);
        return names;
    }

    void check_switches() {
        Strings stuck = switches();
        for (const PortStatus& look : looks_)
            std::erase_if(stuck,
                          [&](const std::string& name) { return std::ranges::count(look.closed, name) == 0; });
        if (controller_of(port_) != nullptr && controller_of(port_)->supply == Supply::v5 && !stuck.empty() &&
            port_.closed.size() == port_.pins.size())
            fail("every line is low",
                 "The level shifters probably have no 5 V. Check the fuse, and their HV pins. " + see_wiring());
        else if (stuck.size() > 1 && stuck == switches())
            fail("every switch is stuck on: " + join(stuck),
                 "One mistake explains them all. Most likely the stick is of another type than the socket was "
                 "wired for, or it has a chip inside that gets no power. On an arcade panel, the wires may be on "
                 "the switches' NC terminals, and belong on NO. Otherwise check the port's `polarity`. " +
                     see_wiring() + diode_advice());
        else
            for (const std::string& signal : stuck)
                fail(describe(signal) + " is stuck on",
                     "If nobody is pressing it, look for a short or a wrong pin, and check its `polarity`." +
                         trace(signal) + diode_advice());

        if (port_.chattering.size() > 1)
            fail("several switches are chattering: " + join(port_.chattering),
                 "Look for a loose ground or common wire, or for a source of noise beside the cable.");
        else if (!port_.chattering.empty())
            fail(describe(port_.chattering[0]) + " is chattering",
                 "Look for a loose wire or a source of noise. The manual's page on safety says what helps a long "
                 "cable.");
    }

    /// These two return whether all is well.
    bool check_expanders() {
        const int before = findings_.faults();
        for (const ExpanderStatus& expander : port_.expanders)
            if (const auto fault = expander.fault())
                fail(fault->cause(), fault->remedy());
        return findings_.faults() == before;
    }

    bool check_readings() {
        const auto silence = port_.silence();
        if (silence)
            fail(silence->cause(), silence->remedy());
        return !silence;
    }

    void check_keypad() const {
        if (port_.brief_keys > 0)
            note("a key has spelt another control on its way, because its contacts do not close together",
                 advice("Run `{sudo}joybridge set {} debounce_ms=10`.", shell_word(port_.name)));
    }

    void check_link() {
        if (port_.link && port_.link->state == PacketStatus::State::too_slow) {
            fail_for_want_of_packets();
            return;
        }
        if (const auto fault = link_fault(port_))
            fail(fault->cause(), fault->remedy());
        if (!port_.link || !port_.connected)
            return;
        findings_.pass(fmt::format("{}: a {} answers", port_.name, port_.link->found));
        const PacketStatus earlier = looks_.front().link.value_or(PacketStatus());
        const auto lost = static_cast<double>(port_.link->rejected - earlier.rejected);
        const auto sound = static_cast<double>(port_.link->packets - earlier.packets);
        // The kernel's own tick spoils up to a quarter of the longest packets on any board.
        if (lost <= 0.35 * (lost + sound))
            return;
        if (sound / Seconds(between_looks * (looks_.size() - 1)).count() < PacketStatus::enough_a_second)
            fail_for_want_of_packets();
        else
            note(fmt::format("{:.0f}% of its packets are being lost, but enough arrive to play",
                             100 * lost / (lost + sound)),
                 governor_advice());
    }

    /// One interrupt can pass for slow pins, so the cause is the one that most of the looks name.
    void fail_for_want_of_packets() {
        const auto slow = std::ranges::count_if(looks_, [](const PortStatus& look) {
            return look.link && look.link->lost_to == PacketLoss::slow_pins;
        });
        const Error fault =
            too_few_packets(2 * slow > std::ssize(looks_) ? PacketLoss::slow_pins : PacketLoss::interrupts);
        fail(fault.cause(), fault.remedy() + " " + governor_advice());
    }

    void check_axis(const AxisStatus& axis) {
        const std::string what = describe(axis.name);
        if (is_absent(axis) && axis.name.ends_with('2') && port_.connected && axis.is_pot())
            note(what + " never charges", "That is right for a stick with two axes. Otherwise check its wire.");
        else if (axis.may_be_at_its_end())
            note(what + " is at its very end, or has no capacitor",
                 "Turn it to its middle, and run `joybridge doctor` again to tell which.");
        else if (const auto fault = axis_fault(axis))
            fail(what + " " + fault->cause(), fault->remedy() + trace(axis.name) + diode_advice());
        else if (axis.is_pot() && check_charge_time(axis) && axis.kind == AxisUse::sprung)
            check_centre(axis);
        if (axis.kind == AxisUse::pedal && axis.has_a_time())
            check_pedal(axis);
        for (const Error& wear : axis_wear(axis))
            note(what + " " + wear.cause(), wear.remedy());
    }

    /// Returns whether the time is believable.
    bool check_charge_time(const AxisStatus& axis) {
        if (controller_of(port_) == nullptr || !controller_of(port_)->needs_capacitors() || !port_.capacitor_nf)
            return true;
        // A stick rests half way along its pot. Anything else may lie anywhere, so only its longest time tells.
        const bool centred = axis.kind == AxisUse::sprung;
        const Micros longest = centred ? 2 * axis.filtered : std::max(axis.filtered, axis.calibration.high);
        const double times = slowness(longest, *controller_of(port_), *port_.capacitor_nf);
        const std::string remedy = explain_slowness(times, *controller_of(port_), *port_.capacitor_nf);
        if (times > surely_wrong_part) {
            fail(fmt::format("{} charges about {:.0f} times too slowly", describe(axis.name), times), remedy);
            return false;
        }
        if (centred && times < 1 / surely_wrong_part) {
            note(fmt::format("{} charges about {:.0f} times more quickly than expected", describe(axis.name),
                             1 / times),
                 remedy + " " + pedal_advice(port_.name, axis.name));
            return false;
        }
        return true;
    }

    /// Names a profile of this port in which the axis is used otherwise, if there is one.
    [[nodiscard]] std::string advise_profile(const AxisStatus& axis) const {
        const auto slot = static_cast<std::size_t>(std::ranges::find(axis::names, axis.name) - axis::names.begin());
        Strings profiles = port_.profiles;
        profiles.insert(profiles.begin(), default_profile);
        for (const std::string& profile : config_.find(port_.name) != nullptr ? profiles : Strings()) {
            const Port other =
                *parse_config(config_.text, "", {{normalize(port_.name), {profile}}}).find(port_.name);
            if (other.has_axis(slot) &&
                (other.use_of_axis(slot) == AxisUse::pedal) != (axis.kind == AxisUse::pedal))
                return fmt::format("If this is plugged in: {}, then run `joybridge profile {}`. ",
                                   other.controller().title, profile);
        }
        return "";
    }

    void check_pedal(const AxisStatus& axis) {
        if (value_in(port_.axes, axis.name).value_or(-full_scale) > -full_scale / 2)
            fail(describe(axis.name) + " is a pedal, and reads as pressed",
                 advise_profile(axis) +
                     advice("If this is the pedal, and no foot is on it, run `{sudo}joybridge recenter`."));
    }

    void check_centre(const AxisStatus& axis) const {
        const AxisCalibration& known = axis.calibration;
        // A pedal goes far to one side of its rest, and never to the other.
        const bool one_sided =
            (known.origins.low == Provenance::guessed) != (known.origins.high == Provenance::guessed) &&
            known.origins.centre == Provenance::guessed;
        if (std::abs(value_in(port_.axes, axis.name).value_or(0)) > full_scale / 10)
            note(describe(axis.name) + " is off centre",
                 advise_profile(axis) + pedal_advice(port_.name, axis.name) +
                     advice(" Otherwise, if nobody is holding the stick, run `{sudo}joybridge recenter`."));
        else if (one_sided)
            note(describe(axis.name) + " has so far moved to only one side of its rest",
                 pedal_advice(port_.name, axis.name));
    }

    const std::vector<PortStatus>& looks_;
    const PortStatus& port_;
    const Config& config_;
    DoctorReport& findings_;
};

} // namespace

std::vector<Status> watch_at_rest(const std::function<Status()>& read_status, Clock& clock) {
    clock.sleep_for(200ms);
    std::vector<Status> looks;
    for (int look = 0; look < 36; ++look) {
        clock.sleep_for(between_looks);
        looks.push_back(read_status());
    }
    return looks;
}

void check_inputs(const std::vector<Status>& looks, const std::string& port, const Config& config,
                  DoctorReport& findings) {
    std::vector<PortStatus> own;
    for (const Status& look : looks)
        if (const PortStatus* found = look.find(port))
            own.push_back(*found);
    InputChecks(own, config, findings).run();
}

} // namespace joybridge
