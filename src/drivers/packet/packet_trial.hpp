#pragma once

#include "drivers/packet/packet_lines.hpp"
#include "model/status.hpp"

namespace joybridge {

/// How one mode of one stick would fare on this board.
struct PacketTrial {
    const PacketLayout* layout;
    int bits_per_clock;
    double packets_a_second;
    PacketLoss lost_to; ///< What is to blame for the packets that are lost.
};

/// Goes through the motions of reading each stick of a protocol, with no stick and without driving a pin. It polls
/// for as long as each packet lasts, and counts the times that nothing got in the way. A `kernel_call` is what it
/// takes to move the trigger after a sleep.
std::vector<PacketTrial> try_packets(const PacketProtocol& protocol, PacketLines& lines, Clock& clock,
                                     Duration kernel_call);

} // namespace joybridge
