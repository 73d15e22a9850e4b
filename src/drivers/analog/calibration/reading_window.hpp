#pragma once

#include "base/serializer.hpp"
#include "base/units.hpp"

#include <algorithm>
#include <optional>

namespace joybridge {

/// A stretch of readings too long for a bad sample or a crackle to fill. Calibration learns only from these.
struct ReadingWindow {
    Instant start;
    Instant end;
    Micros least{};
    Micros most{};
    Micros last{};

    [[nodiscard]] bool steady() const { return most - least < 0.08 * least + 2us; }
};

class WindowSplitter {
public:
    /// Returns the stretch that this reading completes, if it completes one.
    std::optional<ReadingWindow> add(Micros value, Instant time) {
        if (readings_++ == 0)
            open_ = {time, time, value, value, value};
        open_ = {open_.start, time, std::min(open_.least, value), std::max(open_.most, value), value};
        if (readings_ < 3 || time - open_.start < 20ms)
            return std::nullopt;
        readings_ = 0;
        return open_;
    }
    void serialize(Serializer& serializer) {
        serializer(open_.start, open_.end, open_.least, open_.most, open_.last, readings_);
    }

private:
    ReadingWindow open_;
    int readings_ = 0;
};

} // namespace joybridge
