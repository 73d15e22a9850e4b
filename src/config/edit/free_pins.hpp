#pragma once

#include "config/edit/port_edits.hpp"

namespace joybridge {

/// Pins for a new port beside those of `config`: its default ones where they are free, and others that no bus uses.
/// `added` has the wires that it needs, on their default pins. Throws UsageError if there are too few pins.
std::vector<Wire> propose_wires(const Port& added, const Config& config, std::set<Gpio> held);

/// If the choice's `pins` is only an expander's address, such as "0x20", this returns lines of that expander that
/// no port of `config` uses. Otherwise it returns `pins` as it is. Throws UsageError.
std::string with_expander_lines(const ControllerChoice& choice, const Config& config);

/// The wires that a stick needs by default. With `half`, it leaves a second stick on its plug the pins of that one.
std::vector<Wire> wanted_wires(const ControllerType& controller, bool half,
                               std::optional<PanelButtons> panel = std::nullopt);
/// The stick that shares a plug with this first one. Throws UsageError if there can be none.
const ControllerType& second_on_plug(const ControllerType& first);
/// Both sticks of one plug, and no others. Throws UsageError.
Config pair_from(const ControllerChoice& first);

} // namespace joybridge
