#pragma once

#include "base/serializer.hpp"
#include "base/units.hpp"

#include <array>
#include <complex>

namespace joybridge {

/// Finds mains hum in an axis's readings by their own times, and takes it out.
///
/// Each reading is compared with a slow average plus a wave of 50 and one of 60 Hz, and all three are nudged to
/// fit. Only the wave is subtracted, so nothing lags. It counts as hum once it explains far more than it leaves
/// over.
class HumCanceller {
public:
    Micros remove(Micros reading, Instant time);

    /// 50 or 60, or 0 if there is no hum.
    [[nodiscard]] int hertz() const { return found_ ? loudest().hertz : 0; }
    /// Its amplitude, as a fraction of the reading.
    [[nodiscard]] double size() const { return found_ ? std::sqrt(std::norm(loudest().fit)) : 0; }
    void serialize(Serializer& serializer) {
        serializer(waves_[0].fit, waves_[1].fit, level_, misfit_, last_, found_);
    }

private:
    struct Wave {
        int hertz;
        std::complex<double> fit;
    };

    [[nodiscard]] const Wave& loudest() const {
        return waves_[std::norm(waves_[0].fit) >= std::norm(waves_[1].fit) ? 0 : 1];
    }

    std::array<Wave, 2> waves_{{{50, {}}, {60, {}}}};
    Micros level_{};
    double misfit_ = 0.01;
    Instant last_;
    bool found_ = false;
};

} // namespace joybridge
