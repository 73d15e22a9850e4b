// The part of a trial in which a mouse is moved.

#include "drivers/quadrature/mouse_decoder.hpp"
#include "setup/trial.hpp"

#include "catalog/catalog.hpp"
#include "diagnosis/faults.hpp"
#include "setup/learn.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace joybridge {
namespace {

// A mouse makes this many edges on one line in about an inch.
constexpr std::uint64_t enough_edges = 100;

/// What the mouse did during one question.
struct Movement {
    std::set<PlugPin> busy_pins;
    std::array<std::int64_t, 2> travel{};
};

/// The plug pins whose lines change while this stick moves along one axis.
std::set<PlugPin> moving_pins(const ControllerType& controller, std::size_t slot) {
    std::set<PlugPin> pins{*controller.find(Role::phase, 2 * slot)->pin};
    if (controller.driver_as<QuadratureDriver>()->coding() == QuadratureDriver::Coding::gray_code)
        pins.insert(*controller.find(Role::phase, 2 * slot + 1)->pin);
    return pins;
}

class MouseTrial {
public:
    MouseTrial(Prompter& owner, Runtime& runtime, TrialResult& result)
        : owner_(owner), runtime_(runtime), port_(runtime.config().ports.at(0)), result_(result) {}

    void run(bool offers_type) {
        for (const std::size_t slot : {axis::x, axis::y}) {
            owner_.begin_line(fmt::format("Move it straight {}, for about 5 cm: ",
                                          slot == axis::x ? "to the right" : "towards you"));
            const Movement movement = watch();
            const ControllerType* other = offers_type && slot == axis::x ? other_type_for(movement) : nullptr;
            if (other != nullptr) {
                owner_.say("that is how another type moves.");
                if (owner_.ask_yes(fmt::format("This is an {}. Change the port's type to match?", other->title),
                                   true)) {
                    result_.other_controller = other;
                    return;
                }
            }
            judge(slot, movement);
            wait_until_still();
        }
    }

private:
    [[nodiscard]] MouseDecoder look() const { return *runtime_.snapshot()[0].decoder.as<MouseDecoder>(); }

    /// A hand never moves quite straight, so a line counts only if it is nearly as busy as the busiest.
    [[nodiscard]] Movement watch() const {
        const MouseDecoder before = look();
        Movement movement;
        const auto has_moved = [&] {
            const MouseDecoder now = look();
            std::array<std::uint64_t, 4> edges{};
            for (std::size_t slot = 0; slot < edges.size(); ++slot)
                edges.at(slot) = now.edges(slot) - before.edges(slot);
            const std::uint64_t most = std::ranges::max(edges);
            for (std::size_t slot = 0; slot < edges.size() && most >= enough_edges; ++slot)
                if (3 * edges.at(slot) > 2 * most)
                    movement.busy_pins.insert(*port_.controller().find(Role::phase, slot)->pin);
            movement.travel = {now.travel(axis::x) - before.travel(axis::x),
                               now.travel(axis::y) - before.travel(axis::y)};
            return most >= enough_edges;
        };
        owner_.wait_for_enter(has_moved, control_patience);
        return movement;
    }

    /// The rest of one movement must not be taken for the next.
    void wait_until_still() const {
        std::uint64_t last_count = 0;
        int quiet_looks = 0;
        const auto is_still = [&] {
            const MouseDecoder now = look();
            const std::uint64_t count = now.edges(0) + now.edges(1) + now.edges(2) + now.edges(3);
            quiet_looks = count - std::exchange(last_count, count) < 3 ? quiet_looks + 1 : 0;
            return quiet_looks > 10;
        };
        owner_.wait_for_enter(is_still, control_patience);
    }

    /// A trackball is never offered, because a mouse with one broken wire looks just like it.
    [[nodiscard]] const ControllerType* other_type_for(const Movement& movement) const {
        const auto found = std::ranges::find_if(catalog(), [&](const ControllerType& controller) {
            const auto* driver = controller.driver_as<QuadratureDriver>();
            return driver != nullptr && driver->coding() == QuadratureDriver::Coding::gray_code &&
                   &controller != port_.wiring.controller && controller.player == port_.controller().player &&
                   moving_pins(controller, axis::x) == movement.busy_pins;
        });
        return found == catalog().end() ? nullptr : &*found;
    }

    void judge(std::size_t wanted, const Movement& movement) {
        for (const std::size_t found : {axis::x, axis::y})
            if (moving_pins(port_.controller(), found) == movement.busy_pins) {
                note_finding(wanted, found, movement.travel.at(found) < 0);
                return;
            }
        owner_.say(movement.busy_pins.empty() ? "no answer."
                                              : "WRONG: the wrong lines changed, or only one of the two.");
        for (const std::size_t line : {2 * wanted, 2 * wanted + 1}) {
            const Wire& wire = *port_.find(Role::phase, line);
            if (!movement.busy_pins.contains(*wire.signal->pin))
                owner_.say(
                    fmt::format("Check {}. {}", wire.signal->name, trace_wire(port_, wire, runtime_.config())));
        }
        result_.failures.push_back({Failure::Kind::confused, axis::names.at(wanted), 0, nullptr});
    }

    void note_finding(std::size_t wanted, std::size_t found, bool backwards) {
        if (wanted != found)
            owner_.say(fmt::format("WRONG: that is wired as {}", axis::names.at(found)));
        else
            owner_.say(backwards == port_.output.axes.at(wanted).invert ? "ok"
                                                                        : "WRONG: it is the other way round");
        for (const std::size_t line : {0U, 1U})
            result_.findings.push_back({0, port_.controller().find(Role::phase, 2 * wanted + line),
                                        port_.find(Role::phase, 2 * found + line)->line});
        result_.findings.push_back(
            {.port = 0, .signal = port_.controller().find(Role::axis, wanted), .invert = backwards});
    }

    Prompter& owner_;
    Runtime& runtime_;
    const Port& port_;
    TrialResult& result_;
};

} // namespace

void try_mouse_movement(Prompter& owner, Runtime& runtime, bool offers_type, TrialResult& result) {
    MouseTrial(owner, runtime, result).run(offers_type);
}

} // namespace joybridge
