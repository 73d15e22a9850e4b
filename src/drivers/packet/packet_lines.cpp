#include "drivers/packet/packet_lines.hpp"

namespace joybridge {
namespace {

// A line rises this late behind a level shifter, which shortens every high pulse by as much.
constexpr Duration shifter_rise = 1500ns;
// The data is left alone for this long after it has changed.
constexpr Duration data_settling = 2us;

} // namespace

bool PacketReadTimes::can_follow(const PacketLayout& layout) const {
    constexpr double margin = 0.85;
    return std::ranges::all_of(layout.framings, [&](const PacketLayout::Framing& framing) {
        const Duration data_read =
            one_line + std::max(one_line, data_settling) + (framing.bits_per_clock == 1 ? one_line : all_lines);
        return one_line <= margin * (layout.half_period - shifter_rise) &&
               data_read <= margin * 2 * layout.half_period;
    });
}

PacketLines::PacketLines(Chip& chip, Clock& clock, std::span<const Gpio> gpios, Bias bias)
    : clock_(clock), clock_line_(chip, gpios[0], Mode::input, bias),
      first_data_line_(chip, gpios[1], Mode::input, bias) {
    if (gpios.size() > 2)
        other_data_lines_.emplace(chip, gpios.subspan(2), bias);
}

std::uint8_t PacketLines::read_data(int width) {
    const unsigned first = first_data_line_.read() == Level::high ? 1 : 0;
    return static_cast<std::uint8_t>(width > 1 ? first | other_data_lines_->read() << 1U : first);
}

Duration PacketLines::time_read(int width) {
    const Instant start = clock_.now();
    read_data(width);
    return clock_.now() - start;
}

PacketLines::Capture PacketLines::capture(const PacketProtocol& protocol, int most_pulses, int width,
                                          Duration read_time) {
    // The data changes as the clock goes to this level. Its read is to be over four fifths of a period later.
    const Level changing = protocol.reads_on_rise ? Level::low : Level::high;
    const Duration read_after = 2 * protocol.shortest_half_period() * 4 / 5 - read_time;
    const Duration hopeless = protocol.longest_half_period();

    Capture seen;
    bool has_data = false; // A pulse counts once its second edge has been seen too.
    Instant last_poll = clock_.now();
    Level last_level = clock_line_.read();
    Instant poll = clock_.now();
    Instant deadline = poll + protocol.first_clock;
    while (poll < deadline && seen.pulses < most_pulses && seen.kept_up_with(hopeless)) {
        const Level level = clock_line_.read();
        Instant next_poll = clock_.now();
        seen.longest_poll = std::max(seen.longest_poll, next_poll - poll);
        if (level == changing && last_level != changing) {
            if (const Instant read_at = std::max(poll + data_settling, last_poll + read_after); next_poll < read_at)
                clock_.spin_until(read_at);
            seen.data.at(static_cast<std::size_t>(seen.pulses)) = read_data(width);
            has_data = true;
            next_poll = clock_.now();
            seen.longest_data_read = std::max(seen.longest_data_read, next_poll - last_poll);
            deadline = next_poll + protocol.next_clock;
        } else if (level != changing && std::exchange(has_data, false)) {
            ++seen.pulses;
        }
        last_level = level;
        last_poll = std::exchange(poll, next_poll);
    }
    return seen;
}

} // namespace joybridge
