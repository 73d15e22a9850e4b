#pragma once

#include "config/read/key_readers.hpp"
#include "config/read/wiring_keys.hpp"

namespace joybridge {

/// One key of a [port.NAME] section.
struct PortKey {
    /// What the key sets. The groups are read in this order, because each depends on the one before it.
    enum class Group { controller, wiring, output, sampling };

    enum class Unused { refused, warned, harmless };

    std::string_view name;
    Group group;
    const char* meaning; ///< For an owner who is about to change it.
    /// As TOML, the value that the key has for a port that does not set it. It is empty if there is none.
    std::string (*usual_value)(const Port& port);
    /// Throws ConfigError.
    void (*read)(const Setting& setting, PortParseState& state);
    /// Why the key means nothing for this port. It is null for a key that every port can have.
    std::optional<Error> (*why_unused)(const Port& port) = nullptr;
    /// What becomes of the key where it means nothing. Unless it is refused, it is skipped.
    Unused (*if_unused)(const Setting& setting) = nullptr;
    /// Sets a default that depends on earlier keys. It is called whether or not the key is there.
    void (*set_default)(PortParseState& state) = nullptr;

    [[nodiscard]] bool applies_to(const Port& port) const { return why_unused == nullptr || !why_unused(port); }
};

/// Every key of a port, in the order in which they are read.
std::span<const PortKey> port_keys();

// Reading one port's table, with no regard to other ports. Each function throws ConfigError.

const ControllerType& read_controller(const Setting& table);
Port read_port(const Setting& table, bool on_pi, WireLines& lines);

} // namespace joybridge
