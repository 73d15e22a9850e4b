#include "config/read/port_keys.hpp"

#include "catalog/catalog.hpp"
#include "config/read/chords.hpp"
#include "config/read/key_readers.hpp"
#include "config/read/remapping.hpp"
#include "config/read/usual_chords.hpp"
#include "config/read/wiring_keys.hpp"
#include "config/toml/toml_values.hpp"

#include <fmt/format.h>

namespace joybridge {

namespace {

using WhyUnused = std::optional<Error>;

WhyUnused unless(bool applies, const std::string& cause, const char* remedy) {
    return applies ? std::nullopt : std::optional(Error(cause, remedy));
}

std::string type_of(const Port& port) { return fmt::format("type \"{}\"", port.controller().type); }

// When each key applies.

WhyUnused with_models(const Port& port) {
    return unless(!model_names(port.controller().type).empty(), type_of(port) + " has no models",
                  "Remove this line.");
}

WhyUnused with_a_plug(const Port& port) {
    return unless(!connector_names(port.controller().type).empty(), type_of(port) + " has no connector",
                  "Remove this line.");
}

WhyUnused in_a_plain_socket(const Port& port) {
    return unless(!port.is_universal(), "this key cannot be chosen for the universal socket",
                  "Remove it, or remove `circuit`.");
}

WhyUnused with_two_circuits(const Port& port) {
    if (port.is_universal())
        return in_a_plain_socket(port);
    return unless(port.controller().supply == Supply::v3_3_or_v5,
                  type_of(port) + " has only one circuit, so its supply cannot be chosen",
                  "Remove `supply`. The wiring diagram shows which supply this stick needs.");
}

WhyUnused with_pots(const Port& port) {
    return unless(port.controller().has_pots(), type_of(port) + " has no pots", "Remove it.");
}

WhyUnused as_a_mouse(const Port& port) {
    return unless(port.output.kind == OutputKind::mouse, "`speed` has no effect on this output",
                  "Add output = \"mouse\", or remove `speed`.");
}

WhyUnused with_axes(const Port& port) {
    return unless(port.controller().has_axes(), type_of(port) + " has switches, not axes",
                  "To turn a direction round, swap its `pins`.");
}

WhyUnused with_a_centre(const Port& port) {
    return unless(port.controller().has_axes() && !port.controller().has_relative_axes() &&
                      (port.has_centre(axis::x) || port.has_centre(axis::y)),
                  "`curve` needs an analog stick that has a centre",
                  "Remove it. For a paddle or a pedal, name the axis: axes.x = { curve = 2 }.");
}

WhyUnused with_two_centred_axes(const Port& port) {
    return unless(port.has_centre(axis::x) && port.has_centre(axis::y),
                  "`round_gate` needs an analog stick with both x and y", "Remove it.");
}

WhyUnused with_digital_directions(const Port& port) {
    if (port.controller().has_relative_axes() && port.output.kind == OutputKind::mouse)
        return Error("`four_way` has no effect on a real mouse or a spinner", "Remove it.");
    return unless(port.output.eight_way || port.output.kind == OutputKind::keyboard,
                  "`four_way` needs a stick that has only on and off", "Add digital = true, or remove `four_way`.");
}

WhyUnused as_a_keyboard(const Port& port) {
    return unless(port.output.kind == OutputKind::keyboard, "`keys` has no effect on this output",
                  "Add output = \"keyboard\", or remove `keys`.");
}

WhyUnused with_buttons(const Port& port) {
    return unless(port.output.kind != OutputKind::keyboard, "`buttons` has no effect on a keyboard",
                  "Use `keys` to choose what each button sends.");
}

WhyUnused with_a_period(const Port& port) {
    return unless(port.light_period() > 0ms, "`period_ms` has no effect on this port",
                  "Remove it. It is for analog sticks, pads, sticks that send packets, and most controllers on a "
                  "port expander.");
}

// What becomes of a key where it does not apply. A config that an earlier release took must still open.

using Unused = PortKey::Unused;

Unused is_warned_of(const Setting& /*setting*/) { return Unused::warned; }
Unused may_be_off(const Setting& setting) { return setting.flag() ? Unused::refused : Unused::harmless; }
Unused may_be_plain(const Setting& setting) {
    return normalize(setting.value) == "plain" ? Unused::harmless : Unused::refused;
}

Unused may_be_3v3(const Setting& setting) {
    return supply_named(setting.value) == Supply::v3_3 ? Unused::harmless : Unused::refused;
}

/// A profile for another controller may have a use for it.
Unused is_harmless(const Setting& /*setting*/) { return Unused::harmless; }

// The value of each key where it is not set.

std::string nothing(const Port& /*port*/) { return ""; }
std::string empty_table(const Port& /*port*/) { return "{}"; }
std::string off(const Port& /*port*/) { return "false"; }
std::string one(const Port& /*port*/) { return "1"; }
std::string plain(const Port& /*port*/) { return toml_string("plain"); }
std::string no_menu(const Port& /*port*/) { return toml_string("none"); }
std::string volts_3v3(const Port& /*port*/) { return toml_string("3.3V"); }
std::string its_plug(const Port& port) { return toml_string(port.controller().connector->name); }
std::string its_pins(const Port& port) { return pins_table(pins_text(port.soldered())); }
std::string its_capacitor(const Port& port) { return fmt::format("{:g}", port.wiring.capacitor_nf); }
std::string its_output(const Port& port) { return toml_string(port.output.kind_name()); }
std::string its_hat(const Port& port) { return fmt::format("{}", port.output.hat); }
std::string its_digital(const Port& port) { return fmt::format("{}", port.output.eight_way); }
std::string its_speed(const Port& port) { return fmt::format("{:g}", port.output.mouse_speed[0]); }

std::string its_deadzone(const Port& port) {
    return fmt::format("{:g}", port.output.kind == OutputKind::pointer ? 0 : 100 * AxisOptions().deadzone);
}

template <Duration SamplingSettings::*time, typename Unit> std::string its_time(const Port& port) {
    return fmt::format("{:g}", std::chrono::duration<double, Unit>(port.sampling.*time).count());
}

} // namespace

std::span<const PortKey> port_keys() {
    using enum PortKey::Group;
    // clang-format off
    static constexpr auto keys = std::to_array<PortKey>({
        // name, group, meaning,
        //   usual_value, read, why_unused, if_unused, set_default
        {"type", controller, "The kind of controller. `joybridge types` lists them.",
            nothing, read_type},
        {"model", controller, "A model of that type, which `joybridge types` lists too.",
            plain, read_model, with_models, may_be_plain},
        {"connector", controller, "The plug, for a type that comes with more than one.",
            its_plug, read_connector, with_a_plug},
        {"player", controller, "It is 2 for the second stick of a pair.",
            one, read_player},

        {"circuit", wiring, "It is plain, or universal for a socket that takes many types.",
            plain, read_circuit},
        {"wiring", wiring, "A board or another driver whose pins the port uses.",
            nothing, read_preset, in_a_plain_socket},
        {"pins", wiring, "The GPIO of each wire.",
            its_pins, read_pins, nullptr, nullptr, set_default_pins},
        {"polarity", wiring, "A switch that closes to 3.3 V is high, as in polarity.fire=high.",
            empty_table, read_polarity, in_a_plain_socket},
        {"supply", wiring, "It is 3.3V, or 5V for the circuit with level shifters.",
            volts_3v3, read_supply, with_two_circuits, may_be_3v3},
        {"capacitor_nf", wiring, "How many nF the capacitor of each axis has.",
            its_capacitor, read_capacitor, with_pots, is_warned_of},

        {"output", output, "Games see a gamepad, xbox360, joystick, keyboard, mouse or pointer.",
            its_output, read_output},
        {"keep_device", output, "If true, a running game keeps the device through any profile.",
            off, read_keep_device},
        {"hat", output, "If true, a digital stick also works the direction cross.",
            its_hat, read_hat},
        {"digital", output, "If true, each direction is only on or off.",
            its_digital, read_digital},
        {"speed", output, "How fast the mouse moves, from 1 to 255.",
            its_speed, read_speed, as_a_mouse},
        {"deadzone", output, "How far the stick moves from its centre unnoticed, in percent.",
            its_deadzone, read_deadzone, with_axes, is_harmless},
        {"curve", output, "From 1 to 3. A higher curve makes the stick gentler near its centre.",
            one, read_curve, with_a_centre},
        {"axes", output, "The settings of one axis, as in axes.y.invert=true.",
            empty_table, read_axes, with_axes, nullptr, set_default_axes},
        {"round_gate", output, "If true, a stick that moves in a circle reaches the corners.",
            off, read_round_gate, with_two_centred_axes, may_be_off},
        {"remap", output, "A control acts as another, as in remap.up=b.",
            empty_table, read_remap},
        {"autofire", output, "A held control repeats so often in a second, as in autofire.fire=10.",
            empty_table, read_autofire},
        {"four_way", output, "If true, the stick has no diagonals.",
            off, read_four_way, with_digital_directions, may_be_off},
        {"keys", output, "The key that each control sends, as in keys.up=W.",
            empty_table, read_keys, as_a_keyboard, nullptr, set_default_keys},
        {"buttons", output, "The code that a button sends, as in buttons.fire=BTN_START.",
            empty_table, read_buttons, with_buttons},
        {"chords", output, "What controls send when held together, as in chords.fire+up=start.",
            empty_table, read_chords},
        {"usual_chords", output, "The menu whose usual chords the port has, such as retropie.",
            no_menu, read_usual_chords},

        {"debounce_ms", sampling, "How long a switch may bounce, in milliseconds.",
            its_time<&SamplingSettings::debounce, std::milli>, read_debounce},
        {"period_ms", sampling, "The least time between two reads, in milliseconds. 0 is quickest.",
            its_time<&SamplingSettings::period, std::milli>, read_period, with_a_period},
        {"glitch_us", sampling, "A pulse that is shorter than this many microseconds is ignored.",
            its_time<&SamplingSettings::glitch, std::micro>, read_glitch},
        {"settle_us", sampling, "How many microseconds a line is given to settle.",
            its_time<&SamplingSettings::settle, std::micro>, read_settle},
    });
    // clang-format on
    return keys;
}

} // namespace joybridge
