#include "config/read/key_readers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fmt/format.h>

namespace joybridge {
namespace {

constexpr double widest_deadzone = 90;
constexpr double steepest_curve = 3;

bool moves_a_pointer(const Port& port) {
    return port.output.kind == OutputKind::pointer || port.output.kind == OutputKind::mouse;
}

Pedal read_pedal(const Setting& pedal, std::size_t slot) {
    constexpr std::array usual{Pedal::accelerator, Pedal::accelerator, Pedal::brake, Pedal::clutch};
    if (normalize(pedal.value) == "true" || normalize(pedal.value) == "false")
        return pedal.flag() ? usual.at(slot) : Pedal::none;
    const Strings names(pedal_names.begin(), pedal_names.end());
    return static_cast<Pedal>(std::ranges::find(names, pedal.choice("pedal", names)) - names.begin());
}

/// Reads what kind of control the axis is. The defaults of its other settings depend on that.
void read_kind(const Setting& table, std::size_t slot, Port& port) {
    AxisOptions& options = port.output.axes.at(slot);
    if (const Setting* pedal = table.find("pedal")) {
        options.pedal = read_pedal(*pedal, slot);
        if (options.pedal != Pedal::none && (!port.controller().has_pots() || moves_a_pointer(port)))
            pedal->refuse("only a pot on a joystick, a gamepad or a keyboard can be a pedal", "Remove `pedal`.");
        options.sprung = port.controller().sprung && slot != axis::y2;
    }
    if (const Setting* spring = table.find("spring"))
        options.sprung = spring->flag();
    if (options.pedal != Pedal::none)
        options.sprung = options.pedal == Pedal::both;
}

void read_axis(const Setting& table, AxisOptions& options) {
    table.allow_only({"invert", "code", "deadzone", "curve", "spring", "pedal"});
    if (const Setting* invert = table.find("invert"))
        options.invert = invert->flag();
    if (const Setting* code = table.find("code"))
        options.code = read_code(*code, EV_ABS, "ABS_", ABS_X, ABS_HAT0X);
    if (const Setting* deadzone = table.find("deadzone"))
        options.deadzone = deadzone->number(0, widest_deadzone) / 100;
    if (const Setting* curve = table.find("curve"))
        options.curve = curve->number(1, steepest_curve);
}

void refuse_shared_pedals(const Setting& axes, const Port& port) {
    std::set<Pedal> taken;
    for (std::size_t slot = 0; slot < axis::count; ++slot) {
        const Pedal pedal = port.has_axis(slot) ? port.output.axes.at(slot).pedal : Pedal::none;
        for (const Pedal one :
             pedal == Pedal::both ? std::vector{Pedal::accelerator, Pedal::brake} : std::vector{pedal})
            if (one != Pedal::none && !taken.insert(one).second)
                axes.refuse(fmt::format("two axes are the {}", pedal_names.at(static_cast<std::size_t>(one))),
                            R"(Give each its own `pedal`: "accelerator", "brake" or "clutch".)");
    }
}

void refuse_shared_codes(const Setting& axes, const Port& port) {
    std::map<EventCode, std::size_t> users;
    for (std::size_t slot = 0; slot < axis::count; ++slot) {
        if (!port.has_axis(slot))
            continue;
        if (const auto [other, is_new] = users.emplace(port.output.axes.at(slot).code, slot); !is_new)
            axes.refuse(fmt::format("axes {} and {} have the same code", axis::names.at(other->second),
                                    axis::names.at(slot)),
                        "Give one of them another `code`.");
    }
}

/// An axis's dead zone, its curve and its code follow from its kind and from the port's output.
void set_default_axis(std::size_t slot, PortParseState& state) {
    OutputSettings& output = state.port.output;
    AxisOptions& options = output.axes.at(slot);
    if (output.kind == OutputKind::pointer)
        options.deadzone = state.deadzone.value_or(0);
    // A mouse must be able to stand still, even on a paddle.
    else if (options.sprung || output.kind == OutputKind::mouse)
        options.deadzone = state.deadzone.value_or(AxisOptions().deadzone);
    else
        options.deadzone = 0;
    options.curve = state.port.has_centre(slot) ? state.curve : 1;
    options.code = state.port.usual_code_of_axis(slot);
}

} // namespace

void read_deadzone(const Setting& setting, PortParseState& state) {
    state.deadzone = setting.number(0, widest_deadzone) / 100;
}

void read_curve(const Setting& setting, PortParseState& state) { state.curve = setting.number(1, steepest_curve); }

void set_default_axes(PortParseState& state) {
    for (std::size_t slot = 0; slot < axis::count; ++slot)
        if (state.port.has_axis(slot))
            set_default_axis(slot, state);
}

void read_axes(const Setting& setting, PortParseState& state) {
    Port& port = state.port;
    Strings wired;
    for (std::size_t slot = 0; slot < axis::count; ++slot) {
        const Setting* own = port.has_axis(slot) ? setting.find(wired.emplace_back(axis::names.at(slot))) : nullptr;
        if (own == nullptr)
            continue;
        read_kind(*own, slot, port);
        set_default_axis(slot, state);
        read_axis(*own, port.output.axes.at(slot));
        if (port.output.kind == OutputKind::xbox360 && port.output.axes.at(slot).code > ABS_RZ)
            own->refuse("an Xbox 360 pad has no such axis",
                        "Choose ABS_X, ABS_Y, ABS_RX or ABS_RY for a stick, and ABS_Z or ABS_RZ for a trigger.");
        if (moves_a_pointer(port) && slot <= axis::y && port.output.axes.at(slot).code > ABS_Y)
            own->refuse("a pointer or mouse has only two axes",
                        "Give x and y the codes ABS_X and ABS_Y, either way round.");
    }
    setting.allow_only(wired);
    refuse_shared_pedals(setting, port);
    refuse_shared_codes(setting, port);
}

void read_round_gate(const Setting& setting, PortParseState& state) {
    state.port.output.round_gate = setting.flag();
}

} // namespace joybridge
