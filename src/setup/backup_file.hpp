#pragma once

#include "base/error.hpp"

#include <string>

namespace joybridge {

/// A config and its calibration, byte for byte. docs/formats.md describes the file.
struct Backup {
    static constexpr std::string_view magic = "joybridge-backup";
    /// The largest config and the largest calibration fit, even if they have nothing but empty lines.
    static constexpr std::size_t largest = std::size_t{32} << 20U;

    std::string config;
    std::string calibration; ///< Empty if there was none.

    [[nodiscard]] std::string text() const;

    /// Throws UsageError if the file is damaged, or is no backup.
    static Backup parse(std::string_view bytes, const std::string& file_name);
};

} // namespace joybridge
