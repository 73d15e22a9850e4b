#include "model/port.hpp"

#include <algorithm>

namespace joybridge {

EventCode Port::usual_code_of_axis(std::size_t slot) const {
    if (output.kind != OutputKind::gamepad && output.kind != OutputKind::xbox360)
        return usual_axis_codes.at(slot);
    const Pedal pedal = output.axes.at(slot).pedal;
    if (pedal == Pedal::accelerator)
        return right_trigger;
    if (pedal == Pedal::brake)
        return left_trigger;
    if (pedal == Pedal::clutch)
        return output.is_a_full_gamepad() ? ABS_RY : ABS_RUDDER;
    // Menus scroll with the left stick's y, and a paddle stays where it is left.
    if (output.is_a_full_gamepad() && controller().naming == ButtonNaming::paddles && slot == axis::y)
        return ABS_RX;
    return slot >= axis::x2 ? right_stick.at(slot - axis::x2) : usual_axis_codes.at(slot);
}

const Wire* Port::find(Role role, std::size_t slot) const {
    for (const Wire& wire : wiring.wires)
        if (wire.signal->role == role && wire.signal->slot == slot)
            return &wire;
    return nullptr;
}

const Wire* Port::find(std::string_view signal) const {
    const auto found = std::ranges::find(wiring.wires, controller().find(signal), &Wire::signal);
    return found == wiring.wires.end() ? nullptr : &*found;
}

LineUse Port::use_of(const Wire& wire) const {
    constexpr LineUse on_an_expander{"expander", LineClaim::elsewhere, ReadUrgency::any, SignalLoad::contact};
    return wire.line.on_expander() ? on_an_expander : driver().use_of(*this, wire);
}

std::set<Gpio> Port::gpios() const {
    std::set<Gpio> used;
    for (const Wire& wire : soldered())
        if (const auto gpio = wire.line.on_chip())
            used.insert(*gpio);
    return used;
}

std::set<int> Port::expanders() const {
    std::set<int> addresses;
    for (const Wire& wire : wiring.wires)
        if (const auto pin = wire.line.on_expander())
            addresses.insert(pin->address);
    return addresses;
}

Duration Port::light_period() const {
    // The lines of one code have to be read close together.
    const bool is_on_an_expander = !expanders().empty() && !has_a_scattered_code();
    const Duration period = std::max<Duration>(driver().light_period(), is_on_an_expander ? 10ms : 0ms);
    // A key of a keypad has to be seen in two reads.
    return find(Role::code) != nullptr ? period / 2 : period;
}

bool Port::has_a_scattered_code() const {
    std::set<int> chips;
    for (const Wire& wire : wiring.wires)
        if (wire.signal->role == Role::code)
            chips.insert(wire.line.on_expander().value_or(ExpanderPin()).address);
    return chips.size() > 1;
}

std::vector<const Signal*> Port::buttons() const {
    std::vector<const Signal*> found;
    for (std::size_t slot = 0; slot < max_buttons; ++slot)
        if (has(Role::button, slot))
            found.push_back(controller().find(Role::button, slot));
    return found;
}

std::map<std::size_t, std::string> Port::sent_buttons() const {
    std::map<std::size_t, std::string> names;
    for (const Signal* button : buttons())
        names[button->slot] = button->name;
    for (const auto& [from, to] : output.remap)
        if (to && !to->is_direction()) {
            const Signal* own = controller().find(Role::button, to->slot);
            names[to->slot] = own != nullptr ? own->name : pad_button_names.at(to->slot);
        }
    return names;
}

bool Port::is_steered(std::size_t axis_slot) const {
    const auto is_on_it = [&](const std::optional<Control>& control) {
        return control && control->is_direction() && axis::of_direction(control->slot) == axis_slot;
    };
    return std::ranges::any_of(output.remap,
                               [&](const auto& one) { return is_on_it(one.first) || is_on_it(one.second); }) ||
           std::ranges::any_of(output.autofire, [&](const auto& one) { return is_on_it(one.first); }) ||
           std::ranges::any_of(output.chords, [&](const Chord& chord) {
               return chord.direction && axis::of_direction(*chord.direction) == axis_slot;
           });
}

Supply Port::supply() const {
    if (has_one_shot())
        return Supply::v5;
    return controller().supply == Supply::v3_3_or_v5 ? wiring.chosen_supply : controller().supply;
}

bool Port::is_ladder(std::size_t slot) const {
    return driver().is_ladder(slot) && find(Role::axis, slot) != nullptr;
}

AxisUse Port::use_of_axis(std::size_t slot) const {
    if (is_ladder(slot))
        return controller().hats > 0 ? AxisUse::hat : AxisUse::buttons;
    if (output.axes.at(slot).is_single_pedal())
        return AxisUse::pedal;
    return output.axes.at(slot).sprung ? AxisUse::sprung : AxisUse::free;
}

bool Port::has(Role role, std::size_t slot) const {
    const Signal* signal = controller().find(role, slot);
    return signal != nullptr && (signal->derived || find(role, slot) != nullptr);
}

bool Port::has_axis(std::size_t slot) const { return has(Role::axis, slot) && !is_ladder(slot); }

bool Port::has_centre(std::size_t slot) const {
    const AxisOptions& options = output.axes.at(slot);
    return has_axis(slot) && !options.is_single_pedal() &&
           (options.sprung || (controller().sprung && slot <= axis::y));
}

bool Port::can_do_without(const Signal& signal) const {
    const auto is_control = [](const Wire& wire) {
        return wire.signal->is_switch() || wire.signal->role == Role::axis;
    };
    return std::ranges::count_if(wiring.wires, is_control) > 1 && driver().can_do_without(signal);
}

bool Port::has_a_spring() const {
    return std::ranges::any_of(wiring.wires, [&](const Wire& wire) {
        const std::size_t slot = wire.signal->slot;
        return wire.signal->role == Role::axis &&
               (output.axes.at(slot).sprung || output.axes.at(slot).is_single_pedal());
    });
}

Port make_port(const std::string& name, const ControllerType& controller) {

    Port port{name,
              {.controller = &controller, .capacitor_nf = controller.usual_capacitor_nf()},
              {.debounce = controller.debounce, .settle = controller.settle},
              {.kind = controller.has_relative_axes() ? OutputKind::mouse : OutputKind::joystick,
               .eight_way = controller.eight_way || !controller.has_axes()}};
    if (controller.has_relative_axes())
        port.output.mouse_speed.fill(controller.driver->counts_per_step());
    for (std::size_t slot = 0; slot < axis::count; ++slot) {
        AxisOptions& options = port.output.axes.at(slot);
        options.code = usual_axis_codes.at(slot);
        options.pedal = controller.pedals.at(slot);
        options.sprung = controller.sprung && slot != axis::y2 && !options.is_single_pedal();
        if (!options.sprung)
            options.deadzone = 0;
    }
    return port;
}

std::vector<Wire> default_wires(const ControllerType& controller) {
    std::vector<Wire> wires;
    for (const Signal& signal : controller.signals)
        if (signal.default_gpio)
            wires.push_back({&signal, *signal.default_gpio, signal.polarity});
    return wires;
}

} // namespace joybridge
