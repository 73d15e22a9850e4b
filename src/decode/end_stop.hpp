#pragma once

#include <cmath>
#include <utility>

namespace joybridge {

/// Recognises the end of a stick's travel on one side: the furthest place so far, if the stick comes back
/// from just there twice. Distances are from the centre, as fractions of the centre's time.
class EndStop {
public:
    void add(double distance, double furthest) {
        if (std::abs(furthest - place_) > same_place) {
            *this = {};
            place_ = furthest;
        }
        if (distance > place_ - same_place)
            there_ = true;
        else if (distance < place_ / 2 && std::exchange(there_, false))
            ++returns_;
    }

    /// Whether the stick has gone far enough this way for a stop to be there.
    [[nodiscard]] bool plausible() const { return place_ >= shortest_travel; }
    [[nodiscard]] bool found() const { return plausible() && returns_ >= 2; }

private:
    static constexpr double same_place = 0.03;
    static constexpr double shortest_travel = 0.35;

    double place_ = 0;
    bool there_ = false;
    int returns_ = 0;
};

} // namespace joybridge
