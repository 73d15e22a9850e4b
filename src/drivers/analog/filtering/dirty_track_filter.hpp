#pragma once

#include "base/serializer.hpp"
#include "base/units.hpp"

#include <array>
#include <optional>

namespace joybridge {

/// Learns that a pot's track is dirty, and only then hides the kicks.
///
///     a lift    ___|‾‾‾|___    up at once, and back at once within 16 ms. No hand does that
///
/// A lifted wiper always reads long. So on a dirty track the shortest reading of the last 18 ms stands for all, and
/// a move towards the long end lags by that much. With `period_ms`, both times are longer by that period, and the
/// second takes in at least three rounds.
class DirtyTrackFilter {
public:
    explicit DirtyTrackFilter(Duration period = {}) : period_(period) {}

    void forget() { *this = DirtyTrackFilter(period_); }
    Micros pass(Micros reading, Micros noise, Instant time);
    [[nodiscard]] bool dirty() const { return dirty_; }
    void serialize(Serializer& serializer) {
        serializer(previous_, previous_step_, previous_at_, rose_at_, fell_, lifts_, dirty_, slots_);
    }

private:
    struct Slot {
        Duration::rep number = -1;
        Micros least{};

        void serialize(Serializer& serializer) { serializer(number, least); }
    };

    [[nodiscard]] bool is_read_seldom() const { return period_ > 2ms; }
    bool ends_a_lift(Micros reading, Micros noise, Instant time);
    Micros least_lately(Micros reading, Instant time);

    Duration period_;
    std::optional<Micros> previous_;
    Micros previous_step_{};
    Instant previous_at_;
    Instant rose_at_;
    bool fell_ = false;

    double lifts_ = 0; ///< A count that fades.
    bool dirty_ = false;
    std::array<Slot, 9> slots_;
};

} // namespace joybridge
