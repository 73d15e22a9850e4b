#include "setup/calibrate.hpp"

#include "base/log.hpp"
#include "catalog/catalog.hpp"
#include "diagnosis/faults.hpp"
#include "drivers/analog/capacitor.hpp"
#include "ipc/client.hpp"
#include "model/calibration_json.hpp"

#include <fmt/core.h>

namespace joybridge {
namespace {

// Averaging resolves about a third of a step, so this gives every value to a game that takes a byte for each axis.
constexpr double wanted_steps = 100;

/// The filtered times of the axes that answer, by slot.
using Times = std::map<std::size_t, Micros>;

class Walkthrough {
public:
    Walkthrough(const CommandContext& context, const std::string& name)
        : owner_(context.owner), clock_(context.hardware.clock()), service_(context.paths.socket),
          permit_(service_.call("may-calibrate", {{"port", name}})), name_(permit_.at("port")) {}

    void run() {
        // After a reload, the first readings take a moment.
        for (int look = 0; look < 10 && read_times().empty(); ++look)
            clock_.sleep_for(50ms);
        if (read_times().empty())
            throw Error("no stick answers on port \"" + name_ + "\"",
                        "Plug the stick in. If it is plugged in, run `joybridge doctor`.");
        const Times rest = hold(how_to_rest());
        for (std::size_t slot = 0; slot < axis::count; ++slot)
            if (port_.timed(axis::names.at(slot)) != nullptr && !rest.contains(slot))
                owner_.say(fmt::format("{} does not answer, and is left out.", axis::names.at(slot)));
        Calibration calibration = sweep(rest);
        for (const auto& [slot, time] : rest)
            if (axis_in(slot).kind == AxisUse::hat)
                calibration.at(slot) = learn_hat(slot, time);
        if (std::ranges::all_of(calibration, &AxisCalibration::unknown))
            throw Error("no axis moved, and nothing was changed",
                        "Try again, and push the stick all the way in each direction.");

        permit_["axes"] = calibration_to_json(calibration);
        service_.call("calibrate", permit_);

        owner_.say("Calibration saved.");
    }

private:
    [[nodiscard]] const AxisStatus& axis_in(std::size_t slot) const {
        const AxisStatus* axis = port_.timed(axis::names.at(slot));
        if (axis == nullptr)
            throw Error("the config changed during the calibration", "Run `calibrate` again.");
        return *axis;
    }

    [[nodiscard]] bool has_pedals() const {
        return std::ranges::count(port_.analog, AxisUse::pedal, &AxisStatus::kind) != 0;
    }

    [[nodiscard]] std::string how_to_rest() const {
        const bool stays_put = std::ranges::any_of(
            port_.analog, [](const AxisStatus& axis) { return axis.kind == AxisUse::free && axis.has_centre; });
        return std::string(has_pedals() ? "Take your feet off the pedals. " : "") +
               (stays_put ? "Move the stick so that it rests at its centre"
                          : "Let go of the stick so that it rests at its centre");
    }

    Times read_times() {
        const Status status = service_.status();
        port_ = status.find(name_) != nullptr ? *status.find(name_) : PortStatus();
        Times times;
        for (std::size_t slot = 0; slot < axis::count; ++slot) {
            const AxisStatus* axis = port_.timed(axis::names.at(slot));

            if (axis != nullptr && (axis->health == AxisStatus::Health::ok || axis->may_be_at_its_end()))
                times[slot] = axis->filtered;
        }
        return times;
    }

    Times hold(const std::string& instruction) {
        owner_.say(instruction + ", then press Enter.");
        owner_.wait_for_enter([] { return false; }, std::nullopt);
        return read_times();
    }

    Calibration sweep(const Times& rest) {
        owner_.say(fmt::format("Move the stick slowly to every end. {} Then press Enter.",
                               has_pedals() ? "Press each pedal to the floor."
                                            : "Turn any throttle or paddle from end to end."));
        Times low = rest;
        Times high = rest;
        Times last = rest;
        const auto watch = [&] {
            const Times times = read_times();
            // An end counts only if two looks in a row reach it, which a crackle does not.
            for (const auto& [slot, time] : times)
                if (last.contains(slot) && rest.contains(slot)) {
                    low[slot] = std::min(low[slot], std::max(time, last[slot]));
                    high[slot] = std::max(high[slot], std::min(time, last[slot]));
                }
            last = times;
            return false;
        };
        owner_.wait_for_enter(watch, std::nullopt);
        watch();

        Calibration calibration;
        for (const auto& [slot, time] : rest)
            if (axis_in(slot).is_pot())
                calibration.at(slot) = judge(axis_in(slot), low[slot], time, high[slot]);
        return calibration;
    }

    /// Returns an empty calibration, which changes nothing, for an axis that did not move as it should.
    [[nodiscard]] AxisCalibration judge(const AxisStatus& axis, Micros low, Micros rest, Micros high) const {
        AxisCalibration seen{low, axis.has_centre ? rest : 0us, high,
                             AxisCalibration::Origins::all(Provenance::set)};
        const Micros middle = axis.has_centre ? rest : (low + high) / 2;
        const Micros least_move = 0.1 * (axis.has_centre ? rest : high);
        if (middle - low < least_move || high - middle < least_move) {
            const bool moved_one_way = axis.has_centre && high - low > 2 * least_move;
            log_warning(
                fmt::format("{} did not move both ways, and keeps its old calibration\n  {}", axis.name,
                            moved_one_way ? pedal_advice(name_, axis.name) : "Try again if it should have."));
            return {};
        }
        if (axis.kind == AxisUse::pedal)
            seen.rests_at = rest > middle ? AxisCalibration::End::high : AxisCalibration::End::low;

        const double steps = (high - low) / axis.step;
        owner_.say(fmt::format("{} takes from {:.1f} to {:.1f} us to charge{}. That gives {:.0f} steps.", axis.name,
                               low.count(), high.count(),
                               axis.has_centre ? fmt::format(", and {:.1f} us at its centre", rest.count()) : "",
                               steps));
        // The most lopsided stick on record has its centre a third of the way along.
        if (const double place = (middle - low) / (high - low); place < 0.25 || place > 0.7)
            log_warning(fmt::format("the centre of {} is far from the middle of its travel\n"
                                    "  If the stick was held, let go of it and calibrate again. {}",
                                    axis.name, pedal_advice(name_, axis.name)));
        check_capacitor(axis, steps, high);
        return seen;
    }

    void check_capacitor(const AxisStatus& axis, double steps, Micros longest) const {
        if (controller_of(port_) == nullptr || !controller_of(port_)->needs_capacitors() || !port_.capacitor_nf)
            return;
        const double configured = *port_.capacitor_nf;
        const double times = slowness(longest, *controller_of(port_), configured);
        if (times > surely_wrong_part || times < 1 / surely_wrong_part) {
            log_warning(fmt::format("{} charges about {:.0f} times {} than expected\n  {}", axis.name,
                                    std::max(times, 1 / times), times > 1 ? "more slowly" : "more quickly",
                                    explain_slowness(times, *controller_of(port_), configured)));
        } else if (steps < wanted_steps) {
            const double better = *std::lower_bound(common_capacitors.begin(), common_capacitors.end() - 1,
                                                    configured * wanted_steps / steps);
            log_warning(
                fmt::format("the range of {0} is too small to resolve well\n"
                            "  Change its capacitor from {1:g} nF to {2:g} nF, and set capacitor_nf = {2:g}.",
                            axis.name, configured, better));
        }
    }

    AxisCalibration learn_hat(std::size_t slot, Micros rest) {
        std::array<double, 4> levels{};
        auto* level = levels.begin();
        for (const char* side : {"up", "right", "down", "left"})
            *level++ = hold(fmt::format("Hold the hat {}", side))[slot] / rest;
        const auto too_close = [](double lower, double higher) { return higher - lower < 0.04; };
        if (std::ranges::adjacent_find(levels, too_close) == levels.end() && !too_close(levels.back(), 1))
            return {.hat_levels = levels};
        log_warning(
            "the hat's times do not rise from up to right, down, left and rest, so it keeps its old levels\n"
            "  Try again, and hold the hat while you press Enter.");
        return {};
    }

    Prompter& owner_;
    Clock& clock_;
    ControlClient service_;
    Json permit_; ///< It names the port, and the controller that the port has now.
    std::string name_;
    PortStatus port_;
};

} // namespace

void calibrate_port(const CommandContext& context, const std::string& name) { Walkthrough(context, name).run(); }

void reset_calibration(const CommandContext& context, const std::string& name) {
    const Json reply = ControlClient(context.paths.socket).call("reset-calibration", {{"port", name}});
    context.owner.say(
        fmt::format("The port {} has forgotten its calibration. Let go of the stick, and then move it to "
                    "each end once.",
                    reply.at("port").get<std::string>()));
}

} // namespace joybridge
