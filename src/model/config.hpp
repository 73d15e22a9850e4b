#pragma once

#include "model/port.hpp"

namespace joybridge {

/// The profiles of each port, by the normalized name of the port.
using ProfileSelection = std::map<std::string, ProfileChoice>;

/// A config that has passed every check that needs no hardware.
struct Config {
    std::string chip; ///< Its label. Empty means a Pi's header.
    int i2c_bus = 1;
    bool names_its_bus = false; ///< Otherwise it means the header's bus, whatever number the kernel gives that.
    std::vector<Port> ports;
    Strings warnings;
    std::string text; ///< The config itself, as UTF-8.

    [[nodiscard]] bool on_pi() const;
    /// Ignores letter case.
    [[nodiscard]] const Port* find(std::string_view name) const;
    /// The same, but throws UsageError if there is no such port.
    [[nodiscard]] const Port& require(const std::string& name) const;
    /// The first port that could be on one plug with this stick.
    [[nodiscard]] const Port* partner_of(const ControllerType& controller) const;
    /// The ports on the same plug as this one, itself included, first player first.
    [[nodiscard]] std::vector<const Port*> plug_of(const Port& port) const;
    /// The names of those, or of both sticks of a machine that has two sockets.
    [[nodiscard]] Strings pair_of(const Port& port) const;
    [[nodiscard]] Config without(std::string_view port) const;
    [[nodiscard]] Strings port_names() const;
    [[nodiscard]] std::set<Gpio> gpios() const;
    [[nodiscard]] std::set<int> expanders() const;
    [[nodiscard]] bool has_expanders() const { return !expanders().empty(); }
    /// Those of these pins that are in trouble if the kernel gives them another function too.
    [[nodiscard]] std::set<Gpio> without_spare_sound_pins(std::set<Gpio> gpios) const;
    /// The pins that its boards use for other things, each with the reason.
    [[nodiscard]] std::map<Gpio, std::string> reserved_pins() const;
};

} // namespace joybridge
