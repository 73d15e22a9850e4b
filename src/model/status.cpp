#include "model/status.hpp"
#include "base/system.hpp"

#include <algorithm>

namespace joybridge {

Error too_few_packets(PacketLoss cause) {
    const std::string selftest =
        advice("Run `{sudo}joybridge selftest` to see which sticks this board can follow.");
    if (cause == PacketLoss::slow_pins)
        return {"this board reads its pins too slowly to follow the stick's packets", selftest};
    return {"interrupts spoil too many of the stick's packets",
            "On a Pi Zero or a Pi 3 most of those come from USB, so unplug the USB devices that you can do "
            "without. " +
                selftest};
}

std::optional<Error> PacketStatus::fault() const {
    if (state == State::too_slow)
        return too_few_packets(lost_to);
    if (state == State::garbled)
        return Error(
            "the stick answers, but all of its packets are damaged",
            "Check its data wires and their level shifters. It may also be a model that joybridge does not "
            "read.");
    if (state == State::other_stick)
        return Error("another kind of stick answers: " + found,
                     advice("Set the port's `model` to that, or let `{sudo}joybridge setup PORT` do so."));
    return std::nullopt;
}

std::optional<Error> ExpanderStatus::fault() const {
    const std::string chip = "the port expander at " + address_text(address);
    switch (state) {
    case ExpanderFault::silent:
        return Error(chip + " does not answer",
                     advice("Most likely its three address pins set another address than the config has. "
                            "`{sudo}joybridge setup PORT` offers to look for it. Otherwise check its 3.3 V, its "
                            "ground, and its SDA and SCL wires. Its RESET pin must be on 3.3 V."));
    case ExpanderFault::stuck:
        return Error(chip + " cannot be reached, because the I2C bus is stuck",
                     "Shut the Pi down and unplug it. Then look for a short from SDA or SCL to ground.");
    case ExpanderFault::busy:
        return Error("a kernel driver has " + chip,
                     advice("Remove the line dtoverlay=mcp23017 from {config_txt}, and reboot."));
    case ExpanderFault::no_bus:
        return Error(chip + " cannot be reached, because I2C is switched off",
                     this_system().how_to_switch_i2c_on() +
                         " If I2C is on already, check `i2c_bus` in the config.");
    case ExpanderFault::forbidden:
        return Error(chip + " cannot be reached, because permission to open the I2C bus is denied",
                     advice("Run `{sudo}joybridge reload`, which gives the service that permission."));
    case ExpanderFault::forgetful:
        return Error(chip + " answers, but does not keep its settings",
                     "Most likely SDA is shorted to ground, which looks like an answer. Otherwise the chip is not "
                     "an MCP23017, or it keeps losing its power, or its RESET pin is not on 3.3 V.");
    case ExpanderFault::none:
        break;
    }
    return std::nullopt;
}

std::string how_to_become_a_player() {
    return advice(
        "The user at the Pi's own screen may open its joysticks. Over SSH, or for a port that is a keyboard "
        "or a mouse, run `{sudo}adduser $USER input` and log in again.");
}

PortStatus PortStatus::without_input() const {
    return {.name = name,
            .type = type,
            .model = model,
            .profiles = profiles,
            .in_force = in_force,
            .connected = connected,
            .device = device,
            .keys_device = keys_device,
            .may_watch = false,
            .pins = pins,
            .capacitor_nf = capacitor_nf,
            .expanders = expanders};
}

std::optional<Error> PortStatus::silence() const {
    if (timed_out.empty())
        return std::nullopt;
    return Error("these have given no believable reading for 0.6 s, and are released until they do: " +
                     join(timed_out),
                 "The Pi may be too busy, or a wire may be loose or pick up noise.");
}

const AxisStatus* PortStatus::timed(std::string_view axis) const {
    const auto found = std::ranges::find(analog, axis, &AxisStatus::name);
    return found == analog.end() ? nullptr : &*found;
}

const PortStatus* Status::find(std::string_view name) const {
    const auto found = std::ranges::find(ports, name, &PortStatus::name);
    return found == ports.end() ? nullptr : &*found;
}

} // namespace joybridge
