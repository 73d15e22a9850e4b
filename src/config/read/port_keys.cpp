#include "config/read/port_keys.hpp"

#include "catalog/catalog.hpp"
#include "config/read/axis_keys.hpp"
#include "config/read/chords.hpp"
#include "config/read/controller_keys.hpp"
#include "config/read/output_keys.hpp"
#include "config/read/remapping.hpp"
#include "config/read/sampling_keys.hpp"
#include "config/read/usual_chords.hpp"
#include "config/read/wiring_keys.hpp"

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
    return unless(port.controller().has_axes() && !port.controller().is_endless() &&
                      (port.has_centre(axis::x) || port.has_centre(axis::y)),
                  "`curve` needs an analog stick that has a centre",
                  "Remove it. For a paddle or a pedal, name the axis: axes.x = { curve = 2 }.");
}

WhyUnused with_two_centred_axes(const Port& port) {
    return unless(port.has_centre(axis::x) && port.has_centre(axis::y),
                  "`round_gate` needs an analog stick with both x and y", "Remove it.");
}

WhyUnused with_digital_directions(const Port& port) {
    if (port.controller().is_endless() && port.output.kind == OutputKind::mouse)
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

/// Earlier releases took any value that starts with a 3, where only supply = "3.3V" was meant.
Unused may_start_with_3(const Setting& setting) {
    if (normalize(setting.key) == "supply" && supply_named(setting.value) == Supply::v3_3)
        return Unused::harmless;
    return setting.value.starts_with('3') ? Unused::warned : Unused::refused;
}

} // namespace

std::span<const PortKey> port_keys() {
    using enum PortKey::Group;
    // clang-format off
    static constexpr auto keys = std::to_array<PortKey>({
        // name          group       read             why_unused               if_unused            set_default
        {"type",         controller, read_type},
        {"model",        controller, read_model,      with_models,             may_be_plain},
        {"connector",    controller, read_connector,  with_a_plug},
        {"player",       controller, read_player},

        {"circuit",      wiring,     read_circuit},
        {"wiring",       wiring,     read_preset,     in_a_plain_socket,       may_start_with_3},
        {"pins",         wiring,     read_pins,       nullptr,                 nullptr,             set_default_pins},
        {"polarity",     wiring,     read_polarity,   in_a_plain_socket,       may_start_with_3},
        {"supply",       wiring,     read_supply,     with_two_circuits,       may_start_with_3},
        {"capacitor_nf", wiring,     read_capacitor,  with_pots,               is_warned_of},

        {"output",       output,     read_output},
        {"keep_device",  output,     read_keep_device},
        {"hat",          output,     read_hat},
        {"digital",      output,     read_digital},
        {"speed",        output,     read_speed,      as_a_mouse},
        {"deadzone",     output,     read_deadzone},
        {"curve",        output,     read_curve,      with_a_centre},
        {"axes",         output,     read_axes,       with_axes,               nullptr,             set_default_axes},
        {"round_gate",   output,     read_round_gate, with_two_centred_axes,   may_be_off},
        {"remap",        output,     read_remap},
        {"autofire",     output,     read_autofire},
        {"four_way",     output,     read_four_way,   with_digital_directions, may_be_off},
        {"keys",         output,     read_keys,       as_a_keyboard,           nullptr,             set_default_keys},
        {"buttons",      output,     read_buttons,    with_buttons},
        {"chords",       output,     read_chords},
        {"usual_chords", output,     read_usual_chords},

        {"debounce_ms",  sampling,   read_debounce},
        {"period_ms",    sampling,   read_period,     with_a_period},
        {"glitch_us",    sampling,   read_glitch},
        {"settle_us",    sampling,   read_settle},
    });
    // clang-format on
    return keys;
}

} // namespace joybridge
