#include "base/files.hpp"
#include "base/json.hpp"
#include "base/system.hpp"
#include "catalog/catalog.hpp"
#include "cli/commands.hpp"
#include "config/read/reader.hpp"
#include "diagnosis/board.hpp"
#include "diagnosis/governor.hpp"
#include "drivers/packet/packet_driver.hpp"
#include "model/header.hpp"
#include "service/command_context.hpp"
#include "service/runtime/realtime.hpp"

#include <fmt/core.h>

namespace joybridge::cli {
namespace {

using Jumper = std::array<Gpio, 2>;

Jumper jumper_named(Hardware& hardware, const std::string& text, const Config& config) {
    const Strings ends = split(text, ',');
    if (ends.size() != 2)
        throw UsageError("\"" + text + "\" is not two pins",
                         "Write them like this: --jumper 5,6 or --jumper pin29,pin31.");
    const auto gpio_of = [&](const std::string& end) {
        const auto gpio = port_from("jumper", {.type = "atari", .pins = "fire=" + end}, config.chip)
                              .wiring.wires[0]
                              .line.on_chip();
        if (!gpio)
            throw UsageError("the jumper cannot be on a port expander", "Name two pins of the header.");
        return *gpio;
    };
    const Jumper jumper{gpio_of(ends[0]), gpio_of(ends[1])};
    if (jumper[0] == jumper[1])
        throw UsageError("both ends of the jumper are one pin", "Name two pins.");
    std::set<Gpio> in_use = lines_of_others(hardware, config);
    in_use.merge(config.gpios());
    for (const Gpio gpio : jumper)
        if (in_use.contains(gpio))
            throw UsageError(fmt::format("GPIO{} is in use", gpio.number),
                             advice("`{sudo}joybridge selftest` names two free pins."));
    return jumper;
}

/// A port of each type with pots, and two axes.
std::vector<Port> pot_types() {
    std::vector<Port> ports;
    for (const std::string& type : type_names())
        if (find_controller(type)->needs_capacitors())
            ports.push_back(port_from(type, {.type = type, .pins = "x=20,y=21"}));
    return ports;
}

/// By model: whether this board can follow every stick that the model plays, in each of its modes.
Json packet_verdicts(const Json& result) {
    Json verdicts;
    for (const ControllerType& controller : catalog())
        if (const auto* driver = controller.driver_as<PacketDriver>(); driver != nullptr && controller.player == 1)
            verdicts[controller.model] =
                std::ranges::all_of(driver->protocol().layouts, [&](const PacketLayout& layout) {
                    return !driver->plays(layout) ||
                           std::ranges::all_of(result["packet_modes"], [&](const Json& mode) {
                               return mode["model"] != layout.model || mode["plays"] == true;
                           });
                });
    return verdicts;
}

std::string mode_text(const Json& mode) {
    const std::string start = mode["bits"] == 1 ? "one-bit mode " : "three-bit mode ";
    if (mode["plays"])
        return start + fmt::format("plays, at {} packets a second", mode["packets_a_second"].dump());
    const bool is_slow = enum_from_json<PacketLoss>(mode["lost_to"], packet_loss_names) == PacketLoss::slow_pins;
    return start + (is_slow ? "fails, as the pins are too slow" : "fails, as interrupts spoil it");
}

std::string spread_text(const Json& spread) {
    const auto micros = [&](const char* key) { return spread.at(key).get<double>(); };
    return fmt::format("median {:.0f} us, p90 {:.0f}, p99 {:.0f}, worst {:.0f}", micros("median_us"),
                       micros("p90_us"), micros("p99_us"), micros("worst_us"));
}

void print_report(const Json& result) {
    const auto row = [](std::string_view name, const std::string& value) { fmt::print("{:<26}{}\n", name, value); };
    const auto text = [&](const char* key) { return result.at(key).get<std::string>(); };
    row("joybridge", text("version") + " selftest");
    row("Board", text("board"));
    row("Kernel", text("kernel"));
    row("Chip", text("chip"));
    row("Governor", result["governor"].is_null()
                        ? "none, as the clock rate is fixed"
                        : fmt::format("{}, now at {} MHz", text("governor"), result["clock_mhz"].dump()));
    row("Measured",
        fmt::format("{}, realtime priority {}", result["in_service"] ? "in the service" : "outside the service",
                    result["realtime"] ? "granted" : "refused"));
    row("Pins read", result["levels"] == level_source_names[0] ? "from the level register" : "through the kernel");
    row("Call of the kernel", result["kernel_call_us"].dump() + " us after a sleep");
    row("Read of a pin", fmt::format("{} us, of which the clock {}; {} after a sleep", result["read_us"].dump(),
                                     result["clock_us"].dump(), result["first_read_us"].dump()));
    row("Wake-up lateness", spread_text(result["lateness"]));
    row("Switch to evdev", result["switch"].is_null() ? "not measured" : spread_text(result["switch"]));
    for (const Port& port : pot_types())
        row(port.name, describe(*advise_capacitor(port.controller(), Micros(result["read_us"].get<double>()))));
    for (const Json& mode : result["packet_modes"])
        row(mode["model"].get<std::string>(), mode_text(mode));
}

std::string verdict(const Json& result) {
    Strings too_fast;
    for (const auto& [model, quick_enough] : result["packets"].items())
        if (!quick_enough)
            too_fast.push_back(model);
    std::string text = fmt::format(
        "Verdict: this board can read switch sticks, console pads and analog sticks. For a PC gameport stick, fit "
        "capacitors of {:g} nF. ",
        result["capacitors"]["pc-gameport"]["capacitor_nf"].get<double>());
    text += too_fast.empty() ? "It should also follow SideWinders and the Gravis GamePad Pro."
                             : "It cannot follow these digital gameport models in every mode, and a stick chooses "
                               "its own mode: " +
                                   join(too_fast) + ".";
    text += fmt::format(" The pins are read {}.",
                        describe(enum_from_json<LevelSource>(result["levels"], level_source_names)));
    if (!result["realtime"])
        text +=
            std::string(" Realtime priority was refused, so a busy machine may delay input. ") + realtime_remedy();
    return text;
}

void suggest_jumper(const CommandContext& context, const Config& config) {
    const std::vector<Gpio> spare = spare_lines(context.hardware, config);
    if (spare.size() < 2)
        return;
    context.owner.say(
        advice("If you also want to time a switch, shut the Pi down, unplug it, and join header pins {} and {} "
               "through a 470 Ω resistor. Then run `{sudo}joybridge selftest --jumper {},{}`.",
               header::position_of(spare[0])->number, header::position_of(spare[1])->number, spare[0].number,
               spare[1].number));
}

} // namespace

int selftest(const CommandContext& context, const std::string& jumper, bool json) {
    const Paths& paths = context.paths;
    const Config config = path_exists(paths.config) ? load_config(paths.config) : Config();
    const auto ends = jumper.empty() ? std::nullopt : std::optional(jumper_named(context.hardware, jumper, config));
    Json result = test_board(paths, context.hardware, config);
    result["switch"] =
        ends ? to_json(measure_jumper(context.hardware, config.chip, (*ends)[0], (*ends)[1])) : Json();
    const Micros poll(result["read_us"].get<double>());
    for (const Port& port : pot_types()) {
        const CapacitorAdvice suited = *advise_capacitor(port.controller(), poll);
        result["capacitors"][port.name] = {{"capacitor_nf", suited.nanofarads}, {"steps", suited.steps}};
    }
    result["packets"] = packet_verdicts(result);
    const auto governor = CpuGovernor::read();
    result["governor"] = governor ? Json(governor->name) : Json();
    result["clock_mhz"] = governor ? Json(governor->present_mhz) : Json();
    if (json) {
        fmt::print("{}\n", json_text(result, 2));
        return 0;
    }
    if (!ends)
        suggest_jumper(context, config);
    fmt::print("\nA report to paste:\n\n");
    print_report(result);
    fmt::print("\n");
    context.owner.say(verdict(result));
    return 0;
}

} // namespace joybridge::cli
