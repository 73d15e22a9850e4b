#pragma once

#include "config/read/key_readers.hpp"
#include "model/config.hpp"

namespace joybridge {

/// Reads text such as "5V" or "3.3 V".
std::optional<Supply> supply_named(std::string_view text);
/// Such as "up=4,down=16", which is the form that --pins takes.
std::string pins_text(const std::vector<Wire>& wires);
/// The value of `pins`, from text in that form. Throws UsageError.
std::string pins_table(const std::string& pins);

} // namespace joybridge
