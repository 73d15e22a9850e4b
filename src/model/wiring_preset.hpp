#pragma once

#include "base/text.hpp"
#include "model/any_line.hpp"

namespace joybridge {

/// The pins of a ready-made board, or those of another GPIO joystick driver, for people who have soldered to them.
struct WiringPreset {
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
    Strings types;  ///< Those that have these signals, on whichever plug pins.
    Strings models; ///< The models of those types that fit too, as they keep a plain stick's pins.
    std::vector<Pin> pins;
    const char* board = nullptr; ///< The name of a board that needs no soldering.
    const char* notes = "";      ///< What its owner has to know, as a format for advice().
    std::vector<Reserved> reserved;
    /// Pins of its switches that the board's own sound driver takes too, although its sound does not use them.
    std::vector<Gpio> spare_sound_pins;
    const char* model = ""; ///< If the board is a controller of its own, this is its model of the first type.
};

} // namespace joybridge
