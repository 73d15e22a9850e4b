#pragma once

#include "base/error.hpp"
#include "config/edit/section.hpp"

namespace joybridge {

/// Another driver's settings, as ports.
struct Import {
    std::vector<ControllerChoice> ports;
    std::vector<std::pair<std::string, std::string>>
        sections;               ///< From another config of our own: names and sections.
    std::optional<int> i2c_bus; ///< The bus of its port expanders, if the file says which that is.
    /// Each guess and each line that does not carry over, with its file and line.
    Strings notes;
    /// How to stop the old driver.
    std::string last_step;
};

/// Takes a file of any kind that docs/manual/moving-over.md lists. Throws UsageError.
Import import_wiring(std::string_view bytes, const std::string& file_name);

/// The files in those drivers' usual places that have something to import. `root` is put in front of each path.
Strings files_to_import(const std::string& root = "");

/// The other GPIO joystick drivers that are in the kernel now, and how to stop each. They write to the registers
/// and claim no line, so the GPIO chip does not know of them.
std::vector<Error> loaded_drivers();

} // namespace joybridge
