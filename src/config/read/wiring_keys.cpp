#include "config/read/wiring_keys.hpp"

#include "catalog/presets.hpp"
#include "catalog/universal_socket.hpp"
#include "config/toml/toml_values.hpp"
#include "model/header.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace joybridge {
namespace {

constexpr int most_lines_on_a_chip = 1024;

const Signal& signal_at_plug_pin(const Setting& item, const ControllerType& controller, PlugPin pin) {
    if (!controller.connector->numbered)
        item.refuse("sources disagree on the numbers of this plug's pins",
                    "Name the signal instead: " + join(controller.signal_names()) + ".");
    if (const Signal* signal = controller.find(pin))
        return *signal;
    if (std::ranges::count(controller.power, pin) != 0)
        item.refuse(
            fmt::format("plug pin {} is the stick's power pin", pin.number),
            fmt::format("Never wire it to a GPIO. `joybridge wiring {}` shows where it goes.", controller.type));
    if (std::ranges::count(controller.ground, pin) != 0)
        item.refuse(fmt::format("plug pin {} is the stick's ground pin", pin.number),
                    "Wire it to a ground pin of the header, and leave it out of `pins`.");
    Strings pins;
    for (const Signal& signal : controller.signals)
        if (signal.pin)
            pins.push_back(fmt::format("{} ({})", signal.pin->number, signal.name));
    item.refuse(fmt::format("plug pin {} carries no signal of {} player {}", pin.number, controller.type,
                            controller.player),
                "Choose from: " + join(pins.empty() ? controller.signal_names() : pins) + ".");
}

const Signal& signal_named_by(const Setting& item, const ControllerType& controller) {
    if (const auto number = to_integer(item.key); number && *number >= 0 && *number < 1000)
        return signal_at_plug_pin(item, controller, PlugPin(static_cast<int>(*number)));
    const Signal* signal = controller.find(normalize(item.key));
    if (signal == nullptr || signal->derived)
        item.refuse(fmt::format("unknown signal \"{}\" for {}", item.key, controller.type),
                    suggest(item.key, controller.signal_names()));
    return *signal;
}

Gpio gpio_at_position(const Setting& item, long long position, bool on_pi) {
    if (!on_pi)
        item.refuse("header positions are known only for a Raspberry Pi",
                    "Give the line's offset on the chip, as `gpioinfo` shows it.");
    if (position < 1 || position > header::pins)
        item.refuse(fmt::format("the header has no pin {}", position), "Its pins run from 1 to 40.");
    const HeaderPin pin(static_cast<int>(position));
    const auto gpio = header::gpio_at(pin);
    if (!gpio)
        item.refuse(fmt::format("header pin {} is {}, not a GPIO", position,
                                header::label(pin) == "ground" ? "ground" : header::label(pin) + " power"),
                    "Choose a GPIO pin. A common that is wired to ground is left out of `pins`.");
    return *gpio;
}

AnyLine line_given_by(const Setting& item, bool on_pi) {
    const std::string value = normalize(item.value);
    if (const auto pin = ExpanderPin::named(value))
        return *pin;
    if (value.starts_with("0x") || value.find(':') != std::string::npos)
        item.refuse(fmt::format("\"{}\" is not a line of a port expander", item.value),
                    R"(Write an address from 0x20 to 0x27 and a line from A0 to B7, such as "0x20:A0".)");
    const auto number_after = [&](std::string_view prefix) {
        return value.starts_with(prefix) ? to_integer(trim(value.substr(prefix.size()))) : std::nullopt;
    };
    if (const auto position = number_after("pin"))
        return gpio_at_position(item, *position, on_pi);
    for (const std::string_view prefix : {"", "gpio", "bcm"})
        if (const auto number = number_after(prefix)) {
            if (*number < 0 || *number >= (on_pi ? header::gpios : most_lines_on_a_chip))
                item.refuse(
                    fmt::format("there is no GPIO{} on the {}", *number, on_pi ? "header" : "chip"),
                    on_pi && *number > 0 && *number <= header::pins
                        ? fmt::format("A Pi has GPIO0 to GPIO27. If you mean header pin {0}, write \"pin{0}\".",
                                      *number)
                        : "Give a BCM number from 0 to 27, or on another chip the line's offset.");
            return Gpio(static_cast<int>(*number));
        }
    if (std::ranges::count(Strings{"gnd", "ground", "3v3", "3.3v", "5v"}, value) != 0)
        item.refuse(fmt::format("\"{}\" is power or ground, not a GPIO", item.value),
                    "Leave such a wire out of `pins`.");
    item.refuse(fmt::format(R"("{}" is given "{}", which is not a GPIO)", item.key, item.value),
                R"(Write a BCM number (17), a BCM name ("GPIO17") or a header position ("pin11").)");
}

std::vector<Wire> preset_wires(const Setting& setting, const ControllerType& controller) {
    const std::string name = setting.choice("wiring", preset_names());
    const WiringPreset& preset = *find_preset(name);
    if (std::ranges::count(preset.types, controller.type) == 0)
        setting.refuse(fmt::format(R"(wiring "{}" does not fit type "{}")", name, controller.type),
                       "It fits: " + join(preset.types) + ".");
    if (const std::string_view model = controller.model;
        !model.empty() && model != preset.model && std::ranges::count(preset.models, model) == 0)
        setting.refuse(fmt::format(R"(wiring "{}" does not fit model "{}")", name, model),
                       "Remove `wiring`. `joybridge wiring` then shows the circuit that it needs.");
    std::vector<Wire> wires;
    for (const WiringPreset::Pin& pin : preset.pins) {
        const Signal* signal = controller.find(pin.signal);
        if (signal == nullptr || signal->derived || !pin.serves(controller.type))
            continue;
        if (controller.player > std::ssize(pin.lines))
            setting.refuse(fmt::format(R"(wiring "{}" has only one player)", name), "Remove `player`.");
        wires.push_back({signal, pin.lines.at(static_cast<std::size_t>(controller.player - 1)), signal->polarity});
    }
    return wires;
}

void apply_pins(const Setting& pins, bool on_pi, Port& port, WireLines& lines) {
    std::set<const Signal*> given;
    for (const Setting& item : pins.table()) {
        const Signal& signal = signal_named_by(item, port.controller());
        if (!given.insert(&signal).second)
            item.refuse(fmt::format("\"{}\" is given twice, by name and by plug pin", signal.name),
                        "Remove one of the two.");
        std::erase_if(port.wiring.wires, [&](const Wire& wire) { return wire.signal == &signal; });
        if (normalize(item.value) != "none")
            port.wiring.wires.push_back({&signal, line_given_by(item, on_pi), signal.polarity});
        lines[{port.name, &signal}] = item.line;
    }
    std::ranges::sort(port.wiring.wires, {}, &Wire::signal);
}

/// Connects the controller to those wires of its universal socket that it uses.
void plug_into_socket(Port& port) {
    port.wiring.wires.clear();
    for (const Wire& wire : port.wiring.socket)
        if (const Signal* signal = port.controller().find(*wire.signal->pin))
            port.wiring.wires.push_back({signal, wire.line});
    std::ranges::sort(port.wiring.wires, {}, &Wire::signal);
}

void read_socket_pins(const Setting& pins, Port& port, WireLines& lines) {
    Port socket{port.name, {&universal_socket(port.controller().player)}};
    apply_pins(pins, true, socket, lines);
    for (const Signal& pin : socket.controller().signals)
        if (const Wire* wire = socket.find(pin.name); wire == nullptr || wire->line.on_expander())
            pins.refuse(fmt::format("plug pin {} of the universal socket has no GPIO of the header", pin.name),
                        "Give each of the plug pins 1 to 7 and 9 a GPIO, as in pins = { 1 = 17, 2 = 18, ... }.");
    port.wiring.socket = socket.wiring.wires;
    plug_into_socket(port);
}

/// A later refusal of one of the port's wires is to name this setting's line.
void note_lines(const Setting& setting, PortParseState& state) {
    for (const Wire& wire : state.port.soldered())
        state.lines[{state.port.name, wire.signal}] = setting.line;
}

} // namespace

std::string pins_table(const std::string& pins) {
    return table_of_pairs(pins, "Write the pins like this: up=4,down=GPIO16,fire=pin11.");
}

std::string pins_text(const std::vector<Wire>& wires) {
    Strings pairs;
    for (const Wire& wire : wires)
        pairs.push_back(fmt::format("{}={}", wire.signal->name, pin_text(wire.line)));
    return join(pairs, ",");
}

void read_circuit(const Setting& setting, PortParseState& state) {
    if (setting.choice("circuit", {"plain", "universal"}) == "plain")
        return;
    const ControllerType& controller = state.port.controller();
    if (!state.on_pi)
        setting.refuse("the universal socket is for a Raspberry Pi",
                       "Remove `circuit`, and name each signal in `pins`.");
    if (const std::string why = why_not_universal(controller); !why.empty())
        setting.refuse(fmt::format("the universal socket cannot serve type \"{}\"{}{}, because {}", controller.type,
                                   *controller.model != '\0' ? " in the model " : "", controller.model, why),
                       "Give it a socket of its own, which `joybridge wiring` shows.");
    state.port.wiring.socket = default_wires(universal_socket(controller.player));
    plug_into_socket(state.port);
    note_lines(state.table, state);
}

void read_preset(const Setting& setting, PortParseState& state) {
    Wiring& wiring = state.port.wiring;
    wiring.wires = preset_wires(setting, *wiring.controller);
    std::ranges::sort(wiring.wires, {}, &Wire::signal);
    if (const WiringPreset* preset = find_preset(normalize(setting.value)); preset->board != nullptr)
        wiring.board = preset;
    note_lines(setting, state);
}

void set_default_pins(PortParseState& state) {
    if (state.table.find("pins") != nullptr)
        return;
    if (!state.on_pi)
        state.table.refuse(
            fmt::format("port \"{}\" has no pins, and default wirings are for a Raspberry Pi", state.port.name),
            "With another `chip`, give `pins` as offsets on that chip.");
    if (state.port.wiring.wires.empty()) {
        state.port.wiring.wires = default_wires(state.port.controller());
        note_lines(state.table, state);
    }
}

void read_pins(const Setting& setting, PortParseState& state) {
    if (state.port.is_universal())
        read_socket_pins(setting, state.port, state.lines);
    else
        apply_pins(setting, state.on_pi, state.port, state.lines);
}

void read_polarity(const Setting& setting, PortParseState& state) {
    Port& port = state.port;
    for (const Setting& item : setting.table()) {
        const Signal& signal = signal_named_by(item, port.controller());
        const auto wire = std::ranges::find(port.wiring.wires, &signal, &Wire::signal);
        if (wire == port.wiring.wires.end() || !signal.is_switch() ||
            port.driver().use_of(port, *wire).load == SignalLoad::logic_input)
            item.refuse(fmt::format("\"{}\" is not a wired switch", signal.name),
                        "Only switches that have a pin to themselves have a polarity.");
        wire->polarity =
            item.choice("polarity", {"low", "high"}) == "high" ? Polarity::active_high : Polarity::active_low;
    }
}

std::optional<Supply> supply_named(std::string_view text) {
    std::string volts = normalize(text);
    std::erase_if(volts, [](char c) { return c == ' ' || c == 'v'; });
    if (volts == "3.3" || normalize(text) == "3v3")
        return Supply::v3_3;
    return volts == "5" ? std::optional(Supply::v5) : std::nullopt;
}

void read_supply(const Setting& setting, PortParseState& state) {
    const std::optional<Supply> supply = supply_named(setting.value);
    if (!supply)
        setting.refuse(fmt::format("unknown supply \"{}\"", setting.value),
                       R"(Write supply = "3.3V" or supply = "5V".)");
    state.port.wiring.chosen_supply = *supply;
}

void read_capacitor(const Setting& setting, PortParseState& state) {
    state.port.wiring.capacitor_nf = setting.number(0.1, 470);
}

void require_wires(const PortParseState& state) {
    const Port& port = state.port;
    const Setting* pins = state.table.find("pins");
    const Setting& table = pins != nullptr ? *pins : state.table;
    const auto is_input = [](const Wire& wire) {
        return wire.signal->is_switch() || wire.signal->role == Role::axis || wire.signal->role == Role::data;
    };
    if (std::ranges::none_of(port.wiring.wires, is_input))
        table.refuse(fmt::format("port \"{}\" has no switch or axis wired", port.name),
                     "Name its pins in `pins`, or choose a `wiring`.");
    for (const Driver::Need& need : port.driver().needs(port.controller()))
        for (const std::string& name : need.signals)
            if (port.find(name) == nullptr)
                table.refuse(fmt::format(R"(port "{}" has no pin for "{}")", port.name, name),
                             fmt::format("Add it to `pins`: {}.", need.why));
}

} // namespace joybridge
