#pragma once

#include "config/read/key_readers.hpp"

namespace joybridge {

// The readers of the keys that the Remapper carries out. Each throws ConfigError.

void read_remap(const Setting& setting, PortParseState& state);
void read_autofire(const Setting& setting, PortParseState& state);
void read_four_way(const Setting& setting, PortParseState& state);

/// The names of the directions and buttons that a player can work.
Strings control_names(const Port& port);
/// The same, without the directions of a pedal or a real mouse, which cannot be remapped or repeated.
Strings remappable_controls(const Port& port);
/// One of control_names(). `where` is refused if there is no such control.
Control control_named(const Setting& where, const std::string& name, const Port& port,
                      const std::string& hint = "");
/// The direction of that name, if it is the name of one. `where` is refused if the port's device cannot show it.
std::optional<std::size_t> direction_to_send(const Setting& where, const std::string& name, const Port& port);
/// The slot of a name such as "start" or "btn_start".
std::optional<std::size_t> pad_button_named(const std::string& name);

} // namespace joybridge
