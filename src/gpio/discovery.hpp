#pragma once

#include "base/text.hpp"
#include "gpio/chip.hpp"
#include "gpio/udev.hpp"

namespace joybridge {

/// Whether a chip is the one that a config's `chip` asks for. An empty one asks for a Pi's header.
bool is_wanted_chip(const std::string& label, const std::string& wanted);

/// The result of looking for a GPIO chip.
struct ChipSearchResult {
    std::string wanted;
    std::unique_ptr<Chip> chip; ///< Null if it was not found.
    std::string path;
    Strings other_labels;
    Strings forbidden_paths;

    [[nodiscard]] Error why_not_found() const;
};

/// Chips are found by label because their numbers change between boards and between kernels.
ChipSearchResult search_for_chip(const std::string& wanted);

} // namespace joybridge
