#pragma once

#include "base/serializer.hpp"
#include "base/units.hpp"

namespace joybridge {

/// Looks for the end of a stick's travel on one side, by counting how often it has come back from just the furthest
/// place so far.
class EndStop {
public:
    EndStop() = default;
    explicit EndStop(Micros place) : place_(place) {}

    void add(Micros time, Micros furthest, Micros middle) {
        const Micros margin = same_place * middle;
        if (std::chrono::abs(furthest - place_) > margin)
            *this = EndStop(furthest);
        reach_ = std::chrono::abs(place_ - middle) / middle;
        if (std::chrono::abs(time - place_) < margin)
            there_ = true;
        else if ((time - middle) / (place_ - middle) < 0.5 && std::exchange(there_, false))
            ++returns_;
    }

    /// Whether the stick has gone far enough this way for a stop to be there.
    [[nodiscard]] bool plausible() const { return reach_ >= shortest_travel; }
    [[nodiscard]] int returns() const { return returns_; }
    void serialize(Serializer& serializer) { serializer(place_, reach_, there_, returns_); }

private:
    // As fractions of the middle's time.
    static constexpr double same_place = 0.03;
    static constexpr double shortest_travel = 0.35;

    Micros place_{};
    double reach_ = 0;
    bool there_ = false;
    int returns_ = 0;
};

} // namespace joybridge
