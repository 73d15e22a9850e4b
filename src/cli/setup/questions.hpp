#pragma once

#include "config/edit.hpp"

/// What `setup` asks. Each throws Error if the input ends.
namespace joybridge::cli {

/// Returns a type, or the name of one of the plan's ports.
std::string ask_for_type_or_port(const Plan& plan);
/// Fills in the model and the connector.
void ask_for_variant(StickChoice& choice);
/// Whether this first stick's plug has a second.
bool ask_for_pair(const Stick& stick);
/// The `output` that most games take.
const char* usual_use(const Port& port);
/// Returns a value for `output`.
std::string ask_for_use(const Port& port);

/// The chords that would give a port a Start button and a way out of a game, as lines of its section.
struct ChordOffer {
    std::string lines;
    std::string description;
};
ChordOffer chords_for(const Port& port);

} // namespace joybridge::cli
