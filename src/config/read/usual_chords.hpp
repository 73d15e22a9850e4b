#pragma once

#include "config/read/key_readers.hpp"

namespace joybridge {

/// One of the chords that let a controller work a menu and a game, although it lacks the buttons for that.
struct UsualChord {
    Strings controls;
    int taps;
    Duration hold;
    std::string send;
    const char* purpose;
};

/// Those that suit this port's controller and its output, with this menu.
std::vector<UsualChord> usual_chords(const Port& port, Menu menu);
/// A sentence for each of them, which says how it is played.
std::string how_to_play(const std::vector<UsualChord>& chords);

void read_usual_chords(const Setting& setting, PortParseState& state);

} // namespace joybridge
