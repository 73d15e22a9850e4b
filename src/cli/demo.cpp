#include "base/log.hpp"
#include "cli/commands.hpp"
#include "cli/ui/live_view.hpp"
#include "config/read/reader.hpp"
#include "service/runtime/snapshot.hpp"
#include "simulator/virtual_engine.hpp"

#include <fmt/core.h>

#include <numbers>

namespace joybridge::cli {
namespace {

constexpr const char* demo_config = R"(
[port.demo-atari]
type = "atari"
pins = { up = 17, down = 18, left = 27, right = 22, fire = 23 }

[port.demo-ti99]
type = "ti99"
pins = { up = 4, down = 5, left = 6, right = 12, fire = 13, common = 19 }

[port.demo-gameport]
type = "pc-gameport"
pins = { x = 20, y = 21, button1 = 16, button2 = 26 }
)";

constexpr Seconds unattended_length = 4s;

/// Wires the demo's sticks to the simulated board, and moves them round and round.
class Hands {
public:
    Hands(const Config& config, SimulatedChip& chip) : config_(config), chip_(chip) {
        chip.wire("noise 6");
        for (const Port& port : config.ports) {
            const Wire* common = port.find(Role::common);
            for (const Wire& wire : port.wiring.wires)
                if (wire.signal->is_switch())
                    chip.wire(fmt::format("switch {0} {0} {1}", wire.gpio().number,
                                          common != nullptr ? std::to_string(common->gpio().number) : "gnd"));
        }
        move(0s);
    }

    void move(Seconds time) {
        const double reach = std::clamp((time - 300ms) / 500ms, 0.0, 1.0);
        double angle = 2 * std::numbers::pi * (time / 3s);
        for (const Port& port : config_.ports) {
            angle = -angle;
            const std::array position{reach * std::sin(angle), -reach * std::cos(angle)};
            for (const Wire& wire : port.wiring.wires)
                work(wire, position, time);
        }
    }

private:
    void work(const Wire& wire, const std::array<double, 2>& position, Seconds time) {
        const std::size_t slot = wire.signal->slot;
        const std::array pushed{-position[axis::y], position[axis::y], -position[axis::x], position[axis::x]};
        bool closed = false;
        if (wire.signal->role == Role::axis)
            chip_.wire(fmt::format("pot {} {:.0f} 10000", wire.gpio().number, 52'200 + 50'000 * position.at(slot)));
        else if (wire.signal->role == Role::direction)
            closed = pushed.at(slot) > 0.4;
        else
            closed = static_cast<std::size_t>(time / 400ms) % 4 == 2 + slot;
        if (wire.signal->is_switch())
            chip_.wire(fmt::format("{} {}", closed ? "close" : "open", wire.gpio().number));
    }

    const Config& config_;
    SimulatedChip& chip_;
};

} // namespace

int demo(std::optional<double> seconds) {
    const Config config = parse_config(demo_config, "the demo's config");
    const bool has_uinput = !uinput_problem();
    log_info(has_uinput ? "demo: the sticks are simulated, and games can see them"
                        : "demo: the sticks are simulated, and with no uinput they are only shown");

    VirtualClock clock;
    SimulatedChip chip(clock);
    Hands hands(config, chip);
    Pipeline pipeline(config, has_uinput ? make_uinput_device : make_null_device, no_calibration);
    VirtualEngine engine(config, chip, clock, pipeline);

    const Seconds length = seconds ? Seconds(*seconds) : has_terminal() ? Seconds::max() : unattended_length;
    const Instant start = clock.now();
    Instant last_frame = std::chrono::steady_clock::now();
    show_live([&]() -> std::optional<Status> {
        // The virtual clock keeps pace with the real one, as far as this machine can.
        const Instant now = std::chrono::steady_clock::now();
        const Instant until = clock.now() + std::min(now - std::exchange(last_frame, now), Duration(200ms));
        while (clock.now() < until) {
            hands.move(clock.now() - start);
            engine.run_until(clock.now() + 4ms);
        }
        if (clock.now() - start > length)
            return std::nullopt;
        return Status{.chip = chip.label(), .ports = status_of(pipeline, clock.now())};
    });
    return 0;
}

} // namespace joybridge::cli
