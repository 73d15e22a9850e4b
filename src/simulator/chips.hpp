#pragma once

#include "base/handles.hpp"
#include "base/text.hpp"
#include "base/units.hpp"

#include <bitset>

namespace joybridge {

using Nets = std::bitset<64>;

/// Something on the breadboard that has logic of its own.
class Chips : public Pinned {
public:
    /// False if the command is not for it.
    virtual bool wire(const Names& command, Instant now) = 0;
    /// A line has changed its level. Returns whether that matters to it.
    virtual bool see(std::size_t line, bool high, Instant now) = 0;
    /// Adds the nets that it drives at this moment, and returns until when that holds.
    virtual Instant drive(Nets& low, Nets& high, Instant now) = 0;
};

std::unique_ptr<Chips> make_multiplexer_pad();
std::unique_ptr<Chips> make_shift_register_pads();
std::unique_ptr<Chips> make_sidewinder();
std::unique_ptr<Chips> make_grip_pads();

} // namespace joybridge
