#pragma once

#include "config/read/key_readers.hpp"

namespace joybridge {

/// Reads a port's `chords`. Throws ConfigError.
void read_chords(const Setting& chords, PortParseState& state);

/// A chord that has only the controls that the item's key names, such as "fire+up". Throws ConfigError.
Chord chord_of(const Setting& item, const Port& port);
/// Adds it once for each thing that `send` names, such as "hotkey+start". Throws ConfigError.
void add_chord(Port& port, Chord chord, const Setting& send);
/// The profile that an item of `chords` switches to, or an empty string.
std::string profile_chosen_by(const Setting& item);

} // namespace joybridge
