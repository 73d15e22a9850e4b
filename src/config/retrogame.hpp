#pragma once

#include "config/edit.hpp"

namespace joybridge {

/// An Adafruit Retrogame config as an arcade port.
struct RetrogameImport {
    StickChoice choice;
    /// Comment lines that would bring its keys back.
    std::string keyboard_hint;
    /// For each line that does not carry over: its number, its text and why.
    Names left_out;
};

/// Throws UsageError.
RetrogameImport import_retrogame(std::string_view bytes, const std::string& file_name);

} // namespace joybridge
