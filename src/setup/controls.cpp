#include "setup/controls.hpp"

#include <fmt/core.h>

namespace joybridge {
namespace {

class ControlList {
public:
    ControlList(std::vector<ControlUnderTest>& controls, std::size_t index, const Port& port)
        : controls_(controls), index_(index), port_(port) {}

    void fill() {
        // Movement that has no directions is tried by try_mouse_movement().
        for (std::size_t side = 0; side < direction::count && !port_.controller().is_a_pointing_device(); ++side)
            add_direction(side);
        for (std::size_t slot = 0; slot < axis::count; ++slot)
            if (port_.has_axis(slot) && !port_.controller().has_relative_axes())
                add_axis(slot);
        const auto& labels = port_.controller().button_labels;
        for (const Signal* button : port_.buttons())
            add_key("Press", labels.empty() ? button->name : labels.at(button->slot),
                    port_.find(Role::button, button->slot),
                    [button](const ControllerState& state) { return state.buttons[button->slot]; });
        for (std::size_t hat = 0; hat < port_.controller().hats; ++hat)
            add_key("Push", fmt::format("hat {} up", hat + 1), nullptr,
                    [hat](const ControllerState& state) { return state.hats.at(hat).y < 0; });
    }

private:
    void add_key(const char* verb, const std::string& name, const Wire* wire,
                 std::function<bool(const ControllerState&)> is_down) {
        controls_.push_back({ControlUnderTest::Kind::key, index_, verb, name, wire, std::move(is_down)});
    }

    /// One side of an axis: by its pot's time if it has a wire, or else by what the stick says.
    void add_side(const std::string& name, std::size_t slot, int sign) {
        if (const Wire* pot = port_.find(Role::axis, slot);
            pot != nullptr && port_.output.axes.at(slot).pedal == Pedal::both)
            controls_.push_back({ControlUnderTest::Kind::push,
                                 index_,
                                 "Press",
                                 sign < 0 ? "the accelerator" : "the brake",
                                 pot,
                                 {},
                                 sign});
        else if (pot != nullptr)
            controls_.push_back({ControlUnderTest::Kind::push, index_, "Push", name, pot, {}, sign});
        else
            add_key("Push", name, nullptr,
                    [=](const ControllerState& state) { return sign * state.position.at(slot) > 0.5; });
    }

    void add_direction(std::size_t side) {
        const std::size_t slot = side <= direction::down ? axis::y : axis::x;
        const auto is_down = [side](const ControllerState& state) { return state.directions[side]; };
        // A spinner that counts the wrong way has its two wires exchanged.
        if (slot == axis::x && port_.has(Role::phase, 0))
            add_key("Turn", side == direction::left ? "far to the left" : "far to the right",
                    port_.find(Role::phase, side % 2), is_down);
        else if (port_.has_axis(slot) && port_.output.axes.at(slot).sprung)
            add_side(direction::names.at(side), slot, side % 2 == 0 ? -1 : 1);
        else if (port_.has(Role::direction, side))
            add_key("Push", direction::names.at(side), port_.find(Role::direction, side), is_down);
    }

    void add_axis(std::size_t slot) {
        const std::string name = axis::names.at(slot);
        const Wire* pot = port_.find(Role::axis, slot);
        if (const AxisOptions& options = port_.output.axes.at(slot); options.is_single_pedal()) {
            controls_.push_back({ControlUnderTest::Kind::pedal, index_, "Press",
                                 std::string("the ") + pedal_names.at(static_cast<std::size_t>(options.pedal)),
                                 pot});
        } else if (options.sprung && slot >= axis::x2) {
            add_side(name + " left", slot, -1);
            add_side(name + " right", slot, 1);
        } else if (!port_.output.axes.at(slot).sprung && pot != nullptr) {
            controls_.push_back({ControlUnderTest::Kind::sweep, index_, "Move", name, pot});
        } else if (!port_.output.axes.at(slot).sprung) {
            add_side(name + " forward, then back", slot, 1);
        }
    }

    std::vector<ControlUnderTest>& controls_;
    std::size_t index_;
    const Port& port_;
};

} // namespace

std::vector<ControlUnderTest> controls_of(const std::vector<Port>& ports) {
    std::vector<ControlUnderTest> controls;
    for (std::size_t index = 0; index < ports.size(); ++index)
        ControlList(controls, index, ports[index]).fill();
    return controls;
}

} // namespace joybridge
