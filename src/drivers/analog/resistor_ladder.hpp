#pragma once

#include "drivers/analog/calibration/reading_window.hpp"
#include "model/calibration.hpp"

namespace joybridge {

/// An axis that is really switches and resistors. Each level is a fraction of the time at rest, which is
/// learned at every plug-in and follows drift.
class ResistorLadder {
public:
    /// A Thrustmaster's hat. Its levels are up, right, down, left and then rest.
    static ResistorLadder hat(const std::optional<std::array<double, 4>>& levels);
    /// Two buttons of a pad. Its levels are the first button, rest and the second button.
    static ResistorLadder buttons();

    void add(Micros value, Instant time);
    void unplug();

    [[nodiscard]] std::size_t level() const { return level_; }
    void serialize(Serializer& serializer) {
        serializer(splitter_, rest_.time, rest_.stayed, former_rest_.time, former_rest_.stayed, misfit_since_,
                   level_, candidate_, candidate_since_);
    }

private:
    using Levels = std::array<double, 5>;
    struct Rest {
        Micros time{};
        Duration stayed{}; ///< How long the line has been there in all.
    };

    ResistorLadder(const Levels& levels, std::size_t count, std::size_t rest)
        : levels_(levels), count_(count), rest_level_(rest), level_(rest), candidate_(rest) {}

    [[nodiscard]] std::size_t nearest(double fraction) const;
    void learn_rest(const ReadingWindow& window);

    Levels levels_;
    std::size_t count_;
    std::size_t rest_level_;

    WindowSplitter splitter_;
    Rest rest_;
    Rest former_rest_;
    std::optional<Instant> misfit_since_;
    std::size_t level_;
    std::size_t candidate_;
    Instant candidate_since_;
};

} // namespace joybridge
