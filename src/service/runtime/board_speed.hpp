#pragma once

#include "base/json_fwd.hpp"
#include "drivers/packet/packet_trial.hpp"

namespace joybridge {

/// How a set of times is spread.
struct Percentiles {
    Micros median{};
    Micros p90{};
    Micros p99{};
    Micros worst{};

    /// There must be at least one.
    static Percentiles of(std::vector<Duration> times);
};

/// What decides how well a board can time a pot or follow a packet.
struct BoardSpeed {
    Micros poll{};       ///< A reading of a line and of the clock.
    Micros first_poll{}; ///< The same after a sleep.
    Micros clock{};
    Micros kernel_call{}; ///< A call of the kernel about one line, after a sleep.
    Micros packet_poll{}; ///< A reading of all of a SideWinder's lines and of the clock.
    Percentiles lateness;
    LevelSource levels = LevelSource::no_register;
    std::vector<PacketTrial> packets;
    bool realtime = false;
};

/// A SideWinder has this many lines to be read.
inline constexpr std::size_t lines_to_measure = 4;

/// Takes a few seconds, at the timing thread's priority. It only reads the lines, of which it needs at least one.
/// Throws Error.
BoardSpeed measure_board(Chip& chip, Clock& clock, const std::vector<Gpio>& gpios);

Json to_json(const Percentiles& spread);
Json to_json(const BoardSpeed& speed);

} // namespace joybridge
