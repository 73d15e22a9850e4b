#include "drivers/packet/packet_lines.hpp"

namespace joybridge {

unsigned PacketLines::poll(Capture& seen, Instant& time) {
    const unsigned levels = lines_.read();
    const Instant before = std::exchange(time, clock_.now());
    seen.longest_poll = std::max(seen.longest_poll, time - before);
    seen.shortest_poll = std::min(seen.shortest_poll, time - before);
    return levels;
}

PacketLines::Capture PacketLines::capture(const PacketProtocol& protocol, int wanted_pulses) {
    const auto shows_data = [&](unsigned levels) { return ((levels & 1U) != 0) == protocol.reads_on_rise; };
    const Duration hopeless = protocol.longest_half_period();

    Capture seen;
    Duration limit = protocol.longest_gap_in_silence();
    bool in_a_pulse = false; // A pulse counts only if both of its edges were seen.
    unsigned last = lines_.read();
    Instant time = clock_.now();
    Instant deadline = time + protocol.first_clock;
    while (time < deadline && seen.pulses < wanted_pulses && seen.longest_poll <= limit) {
        const unsigned levels = poll(seen, time);
        if (!shows_data(levels) && shows_data(last)) {
            in_a_pulse = true;
            deadline = time + protocol.next_clock;
        } else if (shows_data(levels) && std::exchange(in_a_pulse, false)) {
            // The kernel may have read a data line well after the clock line, and so have seen the next bit.
            if (!lines_.reads_at_once() && levels >> 1U != last >> 1U)
                seen.longest_poll = Duration::max();
            seen.each.at(static_cast<std::size_t>(seen.pulses++)) = {levels >> 1U, seen.longest_poll};
            limit = hopeless;
        }
        last = levels;
    }
    return seen;
}

PacketLines::Capture PacketLines::rehearse(Duration length, Duration limit) {
    Capture seen;
    lines_.read();
    for (Instant time = clock_.now(), end = time + length; time < end && seen.longest_poll <= limit;)
        poll(seen, time);
    return seen;
}

} // namespace joybridge
