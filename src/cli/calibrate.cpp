#include "base/log.hpp"
#include "cli/commands.hpp"
#include "cli/ui/prompt.hpp"
#include "control/client.hpp"
#include "decode/calibration_json.hpp"
#include "wiring/capacitor.hpp"

#include <fmt/core.h>

#include <thread>

namespace joybridge::cli {
namespace {

// Averaging resolves about a third of a step, so this gives every value to a game that takes a byte for each axis.
constexpr double wanted_steps = 100;

/// The filtered times of the axes that answer, by slot.
using Times = std::map<std::size_t, Micros>;

class Walkthrough {
public:
    Walkthrough(const Paths& paths, const std::string& name)
        : service_(paths.socket), name_(service_.call("may-calibrate", {{"port", name}}).at("port")) {}

    void run() {
        // After a reload, the first readings take a moment.
        for (int look = 0; look < 10 && read_times().empty(); ++look)
            std::this_thread::sleep_for(50ms);
        if (read_times().empty())
            throw Error("no stick answers on port \"" + name_ + "\"",
                        "Plug it in. If it is, run `joybridge doctor`.");
        const Times rest = hold("Let go of the stick so that it rests at its centre");
        for (std::size_t slot = 0; slot < axis::count; ++slot)
            if (port_["analog"].contains(axis::names.at(slot)) && !rest.contains(slot))
                say(fmt::format("{} does not answer, and is left out.", axis::names.at(slot)));
        Calibration calibration = sweep(rest);
        for (const auto& [slot, time] : rest)
            if (field(slot, "kind") == "hat")
                calibration.at(slot) = learn_hat(slot, time);
        if (std::ranges::all_of(calibration, &AxisCalibration::unknown))
            throw Error("no axis moved, and nothing was changed",
                        "Try again, and push the stick all the way in each direction.");

        const Json reply =
            service_.call("calibrate", {{"port", name_}, {"axes", calibration_to_json(calibration)}});
        if (!reply.contains("warning"))
            say("Calibration saved.");
    }

private:
    [[nodiscard]] const Json& field(std::size_t slot, const char* key) const {
        return port_["analog"][axis::names.at(slot)][key];
    }

    /// A paddle may stand at its 0 Ω end.
    [[nodiscard]] bool answers(std::size_t slot) const {
        return field(slot, "state") == "ok" ||
               (field(slot, "state") == "too-quick" && field(slot, "kind") == "free");
    }

    Times read_times() {
        port_ = service_.call("status").at("ports").at(name_);
        Times times;
        for (std::size_t slot = 0; slot < axis::count; ++slot)
            if (port_["analog"].contains(axis::names.at(slot)) && answers(slot))
                times[slot] = Micros(field(slot, "filtered_us").get<double>());
        return times;
    }

    Times hold(const std::string& instruction) {
        say(instruction + ", then press Enter.");
        wait_for_enter([] { return false; });
        return read_times();
    }

    Calibration sweep(const Times& rest) {
        say("Move the stick slowly to every end, and turn any throttle or paddle from end to end, then press "
            "Enter.");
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
        wait_for_enter(watch);
        watch();

        Calibration calibration;
        for (const auto& [slot, time] : rest)
            if (const Json& kind = field(slot, "kind"); kind == "sprung" || kind == "free")
                calibration.at(slot) = judge(slot, {low[slot], kind == "sprung" ? time : 0us, high[slot], true});
        return calibration;
    }

    /// Returns an empty calibration, which changes nothing, for an axis that did not move.
    [[nodiscard]] AxisCalibration judge(std::size_t slot, const AxisCalibration& seen) const {
        const char* name = axis::names.at(slot);
        const Micros least_move = 0.1 * (seen.centre > 0us ? seen.centre : seen.high);
        const Micros middle = seen.centre > 0us ? seen.centre : (seen.low + seen.high) / 2;
        if (middle - seen.low < least_move || seen.high - middle < least_move) {
            log_warning(fmt::format("{} did not move both ways, and keeps its old calibration", name));
            return {};
        }
        const double steps = (seen.high - seen.low) / Micros(field(slot, "step_us").get<double>());
        say(fmt::format("{}: {:.1f} to {:.1f} us{}, in {:.0f} steps.", name, seen.low.count(), seen.high.count(),
                        seen.centre > 0us ? fmt::format(", centre {:.1f} us", seen.centre.count()) : "", steps));
        // The most lopsided stick on record has its centre a third of the way along.
        if (const double place = (middle - seen.low) / (seen.high - seen.low); place < 0.25 || place > 0.7)
            log_warning(fmt::format("the centre of {} is far from the middle of its travel\n"
                                    "  If the stick was held, let go of it and run `sudo joybridge recenter`.",
                                    name));
        if (steps < wanted_steps)
            advise_capacitor(name, steps, seen.high);
        return seen;
    }

    void advise_capacitor(const char* name, double steps, Micros longest) const {
        // The type's usual pot takes about 0.66 RC. If that is far from the config, the config is not what is
        // fitted.
        const double configured = port_["capacitor_nf"];
        const double implied = longest.count() / (0.66 * find_stick(port_["type"].get<std::string>())->pot_kilohms);
        const double fitted = implied < configured / 3 || implied > configured * 3 ? implied : configured;
        const double better = *std::lower_bound(common_capacitors.begin(), common_capacitors.end() - 1,
                                                2 * fitted * wanted_steps / steps);
        log_warning(
            fmt::format("the range of {} is too small to resolve well\n"
                        "  Change its capacitor from about {:.3g} nF to {:g} nF, and set capacitor_nf = {:g}.",
                        name, fitted, better, better));
    }

    AxisCalibration learn_hat(std::size_t slot, Micros rest) {
        std::array<double, 4> levels{};
        auto* level = levels.begin();
        for (const char* way : {"up", "right", "down", "left"})
            *level++ = hold(fmt::format("Hold the hat {}", way))[slot] / rest;
        const auto too_close = [](double lower, double higher) { return higher - lower < 0.04; };
        if (std::ranges::adjacent_find(levels, too_close) == levels.end() && !too_close(levels.back(), 1))
            return {.hat_levels = levels};
        log_warning(
            "the hat's times do not rise from up to right, down, left and rest, so it keeps its old levels\n"
            "  Try again, and hold the hat while you press Enter.");
        return {};
    }

    ControlClient service_;
    std::string name_;
    Json port_;
};

} // namespace

int calibrate(const Paths& paths, const std::string& port) {
    Walkthrough(paths, port).run();
    return 0;
}

} // namespace joybridge::cli
