#include "catalog/catalog.hpp"
#include "catalog/universal_socket.hpp"
#include "wiring/circuit_parts.hpp"

#include <map>
#include <stdexcept>

namespace joybridge {
namespace {

using Parts = std::vector<Part>;

// A full capacitor or a 3.3 V source meets a low pin through this, and gives under 8 mA.
constexpr Part guard = resistor(470);
constexpr Part strong_guard = resistor(1000);
constexpr Part pot_floor = resistor(2200);
constexpr Part shifter{Part::Kind::level_shifter};
// A quick rise leaks through a shifter's capacitance, so this keeps the GPIO a little below its supply.
constexpr Part bleeder = resistor(100'000, Rail::ground);
// These two take their value, and whether they are needed, from the port.
constexpr Part timing_capacitor{Part::Kind::capacitor, 0, Rail::ground};
constexpr Part diode_to_stick{Part::Kind::diode_to_stick};
constexpr Part diode_to_pi{Part::Kind::diode_to_pi};

const std::map<std::pair<Supply, SignalLoad>, Parts>& protection_table() {
    using enum SignalLoad;
    using enum Supply;
    static const std::map<std::pair<Supply, SignalLoad>, Parts> table{
        {{v3_3, ground}, {}},
        {{v3_3, contact}, {}},
        {{v3_3, contact_to_supply}, {strong_guard}},
        {{v3_3, sensed_contact}, {diode_to_stick}},
        {{v3_3, strobed_contact}, {diode_to_pi, guard}},
        {{v3_3, common}, {guard}},
        {{v3_3, logic_output}, {guard}},
        {{v3_3, logic_input}, {resistor(4700, Rail::v33), guard}},
        {{v3_3, supply_or_contact}, {resistor(68, Rail::v33), guard}},
        {{v3_3, pot}, {pot_floor, timing_capacitor, guard}},

        {{v5, contact}, {shifter, strong_guard, bleeder}},
        {{v5, contact_to_supply}, {resistor(10'000), resistor(15'000, Rail::ground)}},
        {{v5, logic_output}, {shifter, strong_guard, bleeder}},
        // A line that we pull low gets the smaller guard, so that the pad still sees a low level through it.
        {{v5, logic_input}, {shifter, guard, bleeder}},
        {{v5, packet_output}, {resistor(2200, Rail::v5), shifter, strong_guard, bleeder}},
        // A stick in its analog mode has a pot on its trigger pin.
        {{v5, packet_trigger}, {pot_floor, shifter, guard}},
        {{v5, pot}, {pot_floor, timing_capacitor, {Part::Kind::one_shot}, shifter, strong_guard, bleeder}},
        {{v5, one_shot_trigger}, {shifter, guard}},

        {{v5, adapter_pulse}, {shifter, strong_guard, bleeder}},
        {{v5, adapter_button}, {shifter, strong_guard, bleeder}},
        // The adapter's select goes straight to the base of a transistor, which the shifter's own pull-up feeds.
        {{v5, adapter_select}, {shifter, guard}},
    };
    return table;
}

/// Each pin of the universal socket is protected against the worst that any of its controllers has there.
SignalLoad universal_load(PlugPin pin) {
    if (pin == universal_supply_pin)
        return SignalLoad::supply_or_contact;
    return pin == universal_select_pin ? SignalLoad::logic_input : SignalLoad::logic_output;
}

} // namespace

Parts protection_for(const Port& port, const Wire& wire, bool shared) {
    const SignalLoad load =
        port.is_universal() ? universal_load(*wire.signal->pin) : port.driver().use_of(port, wire).load;
    // The switches of a controller with no supply still have the Pi's 3.3 V on them.
    const auto row = protection_table().find({port.has_level_shifters() ? Supply::v5 : Supply::v3_3, load});
    if (row == protection_table().end())
        throw std::logic_error(std::string("no safe circuit is known for ") + wire.signal->name + " of type " +
                               port.controller().type);

    Parts parts;
    for (Part part : row->second) {
        const bool is_diode = part.kind == diode_to_stick.kind || part.kind == diode_to_pi.kind;
        // Both TI sticks are on one plug, so their diodes have to come before it.
        part.in_stick = is_diode && port.controller().pairing == Pairing::one_plug;
        if (part.kind == timing_capacitor.kind)
            part.value = port.wiring.capacitor_nf;
        if (part.kind == Part::Kind::one_shot)
            part.value = static_cast<double>(wire.signal->slot +
                                             (port.controller().pairs_with(*find_controller(
                                                  port.controller().type, 1, "", port.controller().connector->name))
                                                  ? 2
                                                  : 0));
        if (!is_diode || shared || part.in_stick)
            parts.push_back(part);
    }
    return parts;
}

} // namespace joybridge
