#include "drivers/packet/packet_protocol.hpp"

#include "model/controller_type.hpp"

#include <algorithm>

namespace joybridge {

bool PacketLayout::outruns(Duration poll) const {
    // A line rises this late behind a level shifter, which shortens every high pulse by as much.
    constexpr Duration shifter_rise = 1500ns;
    return poll > (half_period - shifter_rise) * 19 / 20;
}

bool PacketLayout::shows_a_hand(PacketBits bits, PacketBits resting) const {
    const auto is_worked = [&](const ControlField& control) {
        const unsigned value = control.field.cut(bits);
        if (control.role != Role::axis)
            return (value != 0) == pressed_is_high;
        // A resting axis flickers by a count or so.
        const unsigned before = control.field.cut(resting);
        return std::max(value, before) - std::min(value, before) > 1 + control.field.most() / 100;
    };
    return (hat && hat->cut(bits) != 0) || std::ranges::any_of(controls, is_worked);
}

Duration PacketProtocol::shortest_half_period() const {
    return std::ranges::min_element(layouts, {}, &PacketLayout::half_period)->half_period;
}

Duration PacketProtocol::longest_half_period() const {
    return std::ranges::max_element(layouts, {}, &PacketLayout::half_period)->half_period;
}

} // namespace joybridge
