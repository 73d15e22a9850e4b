#pragma once

#include "base/text.hpp"
#include "model/any_line.hpp"

#include <algorithm>

namespace joybridge {

/// The pins of a ready-made board, or those of another GPIO joystick driver, for people who have soldered to them.
struct WiringPreset {
    struct Pin {
        const char* signal;
        std::vector<AnyLine> lines; ///< For each player that it has.
        Strings only_for;           ///< The types that have this pin. If it is empty, all do.

        [[nodiscard]] bool serves(std::string_view type) const {
            return only_for.empty() || std::ranges::count(only_for, type) != 0;
        }
    };

    /// One of the sockets of a board that has several.
    struct Socket {
        const char* title;
        Strings types;                                  ///< Those that it takes, with the usual one first.
        std::vector<std::pair<const char*, int>> ports; ///< The name and the player of each.
        const char* twin_connector = ""; ///< Another kind of plug, whose socket is wired in parallel.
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
    const char* board = nullptr; ///< The name of a board that has these pins.
    const char* notes = "";      ///< What its owner has to know, as a format for advice().
    std::vector<Reserved> reserved;
    /// Pins of its switches that the board's own sound driver takes too, although its sound does not use them.
    std::vector<Gpio> spare_sound_pins;
    const char* model = "";      ///< If the board is a controller of its own, this is its model.
    std::vector<Socket> sockets; ///< Only the board in hardware/ has these.
};

} // namespace joybridge
