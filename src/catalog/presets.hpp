#pragma once

#include "model/wiring_preset.hpp"

namespace joybridge {

const std::vector<WiringPreset>& presets();
/// Null if there is none of that name.
const WiringPreset* find_preset(std::string_view name);
Strings preset_names(bool only_boards = false);

} // namespace joybridge
