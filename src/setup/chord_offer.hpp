#pragma once

#include "model/config.hpp"

namespace joybridge {

/// The chords that would give a port a Start button and a way out of a game.
struct ChordOffer {
    std::string lines; ///< For the port's section.
    std::string description;
};
ChordOffer chords_for(const Port& port);

} // namespace joybridge
