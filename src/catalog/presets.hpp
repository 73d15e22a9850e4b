#pragma once

#include "catalog/expander.hpp"
#include "catalog/stick.hpp"

namespace joybridge {

/// The pins of a ready-made board, or those of another GPIO joystick driver, for people who have soldered to them.
struct Preset {
    struct Pin {
        const char* signal;
        std::vector<AnyLine> lines; ///< For each player that it has.
    };

    /// A pin that the board uses for something else. No port may have it.
    struct Reserved {
        Gpio gpio;
        const char* why; ///< Such as "is its power button".
        bool cuts_the_power = false;
    };

    const char* name;
    Names types;  ///< Those that have these signals, on whichever plug pins.
    Names models; ///< The models of those types that fit too, as they keep a plain stick's pins.
    std::vector<Pin> pins;
    const char* board = nullptr; ///< The name of a board that needs no soldering.
    const char* notes = "";      ///< What its owner has to know, as a format for advice().
    std::vector<Reserved> reserved;
};

const std::vector<Preset>& presets();
/// Null if there is none of that name.
const Preset* find_preset(std::string_view name);
Names preset_names(bool only_boards = false);

} // namespace joybridge
