#pragma once

#include <array>
#include <cstddef>

namespace joybridge {

/// Where the levels of lines are read from. All but the first mean the kernel, and say why.
enum class LevelSource { level_register, no_register, forbidden, disagrees };
inline constexpr std::array level_source_names{"register", "no-register", "forbidden", "disagrees"};

/// It is worded to follow "the pins are read".
inline const char* describe(LevelSource source) {
    constexpr std::array texts{"from the Pi's level register, which is the quickest way",
                               "through the kernel, because this system does not offer the Pi's level register",
                               "through the kernel, because permission to read the Pi's level register is denied",
                               "through the kernel, because the Pi's level register showed other levels"};
    return texts.at(static_cast<std::size_t>(source));
}

} // namespace joybridge
