#pragma once

#include "base/text.hpp"
#include "base/units.hpp"

#include <functional>

/// Questions on the standard input and output. Each throws Error if the input ends.
namespace joybridge::cli {

/// Prints a paragraph, wrapped.
void say(std::string_view text);
/// An empty answer gives `usual`.
std::string ask(const std::string& question, const std::string& usual);
/// Asks until the answer is one of the choices, or its number.
std::string ask_choice(const std::string& question, const Names& choices, const std::string& usual);
bool ask_yes(const std::string& question, bool usual);
/// Calls `done` fifty times a second until it returns true or Enter is pressed. Returns whether it returned true.
/// With `patience`, an input that has ended is no error: it counts as Enter after that long.
bool wait_for_enter(const std::function<bool()>& done, std::optional<Duration> patience = std::nullopt);

} // namespace joybridge::cli
