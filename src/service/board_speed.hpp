#pragma once

#include "base/json.hpp"
#include "gpio/chip.hpp"

namespace joybridge {

/// How a set of times is spread.
struct Spread {
    Micros median{};
    Micros p90{};
    Micros p99{};
    Micros worst{};

    /// There must be at least one.
    static Spread of(std::vector<Duration> times);
};

/// What decides how well a board can time a pot.
struct BoardSpeed {
    Micros poll{};       ///< A reading of a line and of the clock.
    Micros first_poll{}; ///< The same after a sleep.
    Micros clock{};
    Spread lateness;
    bool realtime = false;
};

/// Takes about a second, at the timing thread's priority. It only reads the line. Throws Error.
BoardSpeed measure_board(Chip& chip, Gpio gpio);

Json to_json(const Spread& spread);
Json to_json(const BoardSpeed& speed);

} // namespace joybridge
