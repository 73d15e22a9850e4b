#pragma once

#include "base/error.hpp"
#include "config/edit/port_edits.hpp"

namespace joybridge {

class TooFewPins : public UsageError {
public:
    using UsageError::UsageError;
};

/// Pins for a new port beside those of `config`: its default ones where they are free, and others that no bus uses.
/// `added` has the wires that it needs, on their default pins. Throws TooFewPins.
std::vector<Wire> propose_wires(const Port& added, const Config& config, std::set<Gpio> held);

/// These wires, on lines of that expander that no port of `config` uses. Throws UsageError.
std::vector<Wire> on_expander(std::vector<Wire> wires, int address, const Config& config);

/// If the choice's `pins` is only an expander's address, such as "0x20", this returns lines of that expander that
/// no port of `config` uses. Otherwise it returns `pins` as it is. Throws UsageError.
std::string with_expander_lines(const ControllerChoice& choice, const Config& config);

/// The wires that a stick needs by default. With `half`, it leaves a second stick on its plug the pins of that one.
std::vector<Wire> wanted_wires(const ControllerType& controller, bool half,
                               std::optional<PanelButtons> panel = std::nullopt);
/// The wire that lets two sticks with a socket each share all their other wires. Throws UsageError.
Wire common_for_sharing(const ControllerType& controller);

/// The choice for the second stick of a pair, with no pins. Throws UsageError if there can be none.
ControllerChoice second_like(ControllerChoice first);

/// Both sticks of a pair, and no others. Throws UsageError.
Config pair_from(ControllerChoice first);

} // namespace joybridge
