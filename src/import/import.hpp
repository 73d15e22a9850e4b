#pragma once

#include "config/edit.hpp"

namespace joybridge {

/// Another driver's settings, as arcade ports.
struct Import {
    std::vector<StickChoice> ports;
    /// Each guess and each line that does not carry over, with its file and line.
    Names notes;
    /// How to stop the old driver.
    std::string last_step;
};

/// Takes a retrogame.cfg, mk_arcade_joystick_rpi's options, or a config.txt with gpio-key overlays. Throws
/// UsageError.
Import import_wiring(std::string_view bytes, const std::string& file_name);

} // namespace joybridge
