#include "config/plan.hpp"

#include "catalog/header.hpp"
#include "ways/poll/poll.hpp"

#include <algorithm>
#include <tuple>

namespace joybridge {

void AxisOptions::place_on_gamepad(std::size_t slot) {
    if (pedal == Pedal::accelerator)
        code = right_trigger;
    else if (pedal == Pedal::brake)
        code = left_trigger;
    else if (pedal == Pedal::clutch)
        code = ABS_RUDDER;
    else if (slot >= axis::x2)
        code = right_stick.at(slot - axis::x2);
}

const Wire* Port::find(Role role, std::size_t slot) const {
    for (const Wire& wire : wires)
        if (wire.signal->role == role && wire.signal->slot == slot)
            return &wire;
    return nullptr;
}

const Wire* Port::find(std::string_view signal) const {
    const auto found = std::ranges::find(wires, stick->find(signal), &Wire::signal);
    return found == wires.end() ? nullptr : &*found;
}

Use Port::use_of(const Wire& wire) const {
    return wire.line.on_expander() ? polled_use : way().use_of(*this, wire);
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
    for (const Wire& wire : wires)
        if (const auto pin = wire.line.on_expander())
            addresses.insert(pin->address);
    return addresses;
}

bool Port::has_a_scattered_code() const {
    std::set<int> chips;
    for (const Wire& wire : wires)
        if (wire.signal->role == Role::code)
            chips.insert(wire.line.on_expander().value_or(ExpanderPin()).address);
    return chips.size() > 1;
}

std::vector<const Signal*> Port::buttons() const {
    std::vector<const Signal*> found;
    for (std::size_t slot = 0; slot < max_buttons; ++slot)
        if (has(Role::button, slot))
            found.push_back(stick->find(Role::button, slot));
    return found;
}

std::map<std::size_t, std::string> Port::sent_buttons() const {
    std::map<std::size_t, std::string> names;
    for (const Signal* button : buttons())
        names[button->slot] = button->name;
    for (const auto& [from, to] : remap)
        if (to && !to->is_direction()) {
            const Signal* own = stick->find(Role::button, to->slot);
            names[to->slot] = own != nullptr ? own->name : pad_button_names.at(to->slot);
        }
    return names;
}

bool Port::is_steered(std::size_t axis_slot) const {
    const auto is_on_it = [&](const std::optional<Control>& control) {
        return control && control->is_direction() && axis::of_direction(control->slot) == axis_slot;
    };
    return std::ranges::any_of(remap,
                               [&](const auto& one) { return is_on_it(one.first) || is_on_it(one.second); }) ||
           std::ranges::any_of(autofire, [&](const auto& one) { return is_on_it(one.first); }) ||
           std::ranges::any_of(chords, [&](const Chord& chord) {
               return chord.direction && axis::of_direction(*chord.direction) == axis_slot;
           });
}

bool Port::is_sampled_like(const Port& other) const {
    const auto what_samplers_use = [](const Port& port) {
        return std::tie(port.stick, port.wires, port.socket, port.five_volts, port.debounce, port.glitch,
                        port.settle, port.period, port.capacitor_nf);
    };
    return what_samplers_use(*this) == what_samplers_use(other);
}

bool Port::is_ladder(std::size_t slot) const { return way().is_ladder(slot) && find(Role::axis, slot) != nullptr; }

bool Port::has(Role role, std::size_t slot) const {
    const Signal* signal = stick->find(role, slot);
    return signal != nullptr && (signal->derived || find(role, slot) != nullptr);
}

bool Port::has_axis(std::size_t slot) const { return has(Role::axis, slot) && !is_ladder(slot); }

bool Port::has_centre(std::size_t slot) const {
    const AxisOptions& options = axes.at(slot);
    return has_axis(slot) && !options.is_single_pedal() && (options.sprung || (stick->sprung && slot <= axis::y));
}

bool Port::can_do_without(const Signal& signal) const {
    const auto is_control = [](const Wire& wire) {
        return wire.signal->is_switch() || wire.signal->role == Role::axis;
    };
    return std::ranges::count_if(wires, is_control) > 1 && way().can_do_without(signal);
}

bool Port::has_a_spring() const {
    return std::ranges::any_of(wires, [&](const Wire& wire) {
        const std::size_t slot = wire.signal->slot;
        return wire.signal->role == Role::axis && (axes.at(slot).sprung || axes.at(slot).is_single_pedal());
    });
}

Port make_port(const std::string& name, const Stick& stick) {
    constexpr std::array<EventCode, axis::count> codes{ABS_X, ABS_Y, ABS_RZ, ABS_THROTTLE};
    Port port{.name = name,
              .stick = &stick,
              .output = stick.is_endless() ? Output::mouse : Output::joystick,
              .eight_way = stick.eight_way || !stick.has_axes(),
              .debounce = stick.debounce,
              .settle = stick.settle,
              .capacitor_nf = stick.usual_capacitor_nf()};
    if (stick.is_endless())
        port.mouse_speed.fill(stick.way->counts_per_step());
    for (std::size_t slot = 0; slot < axis::count; ++slot) {
        AxisOptions& options = port.axes.at(slot);
        options.code = codes.at(slot);
        options.pedal = stick.pedals.at(slot);
        options.sprung = stick.sprung && slot != axis::y2 && !options.is_single_pedal();
        if (!options.sprung)
            options.deadzone = 0;
    }
    return port;
}

std::vector<Wire> default_wires(const Stick& stick) {
    std::vector<Wire> wires;
    for (const Signal& signal : stick.signals)
        if (signal.default_gpio)
            wires.push_back({&signal, *signal.default_gpio, signal.polarity});
    return wires;
}

bool Plan::on_pi() const { return chip.empty() || header::is_chip_label(chip); }

const Port* Plan::find(std::string_view name) const {
    for (const Port& port : ports)
        if (fold(port.name) == fold(name))
            return &port;
    return nullptr;
}

const Port* Plan::partner_of(const Stick& stick) const {
    const auto found = std::ranges::find_if(ports, [&](const Port& port) { return stick.pairs_with(*port.stick); });
    return found == ports.end() ? nullptr : &*found;
}

std::vector<const Port*> Plan::plug_of(const Port& port) const {
    const auto on_one_plug = [&](const Port& other) {
        // A plug pin that both use goes to one GPIO, and sticks with a common must have such a pin.
        bool shares = false;
        for (const Wire& ours : port.wires)
            for (const Wire& theirs : other.wires)
                if (ours.signal->pin && ours.signal->pin == theirs.signal->pin) {
                    if (ours.line != theirs.line)
                        return false;
                    shares = true;
                }
        return port.stick->pairs_with(*other.stick) && port.is_shifted() == other.is_shifted() &&
               shares == (port.stick->find(Role::common) != nullptr);
    };
    const auto other = std::ranges::find_if(ports, on_one_plug);
    if (other == ports.end())
        return {&port};
    return port.stick->player == 1 ? std::vector{&port, &*other} : std::vector{&*other, &port};
}

Names Plan::port_names() const {
    Names names;
    for (const Port& port : ports)
        names.push_back(port.name);
    return names;
}

std::set<Gpio> Plan::gpios() const {
    std::set<Gpio> used;
    for (const Port& port : ports)
        used.merge(port.gpios());
    return used;
}

std::set<int> Plan::expanders() const {
    std::set<int> addresses;
    for (const Port& port : ports)
        addresses.merge(port.expanders());
    return addresses;
}

std::map<Gpio, std::string> Plan::reserved_pins() const {
    std::map<Gpio, std::string> pins;
    for (const Port& port : ports)
        if (port.board != nullptr)
            for (const Preset::Reserved& pin : port.board->reserved)
                pins[pin.gpio] = std::string("on the ") + port.board->board + ", that pin " + pin.why;
    return pins;
}

} // namespace joybridge
