#pragma once

#include "config/toml/setting.hpp"
#include "model/config.hpp"

namespace joybridge {

/// Reads `remap`, `autofire` and `four_way`. The port's output and axes must have been read. Throws ConfigError.
void read_remapping(const Setting& table, Port& port);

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
