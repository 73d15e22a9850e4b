#pragma once

#include "decode/decoder.hpp"
#include "support/helpers.hpp"

#include <numbers>
#include <random>

namespace joybridge::test {

/// A modelled stick in a modelled hand, played into a decoder a thousand times a second.
class Hand {
public:
    struct Moment {
        double truth; ///< From -1 to 1.
        double seen;
    };
    struct Pot {
        double low, centre, high;
        double hum_hertz = 0;
        bool dirty = false;
        double shrinks_by = 0; ///< In ten minutes, as it warms.
    };

    /// The stick's travel is drawn too: from short to lopsided.
    explicit Hand(unsigned seed) : dice_(seed) {
        pot.centre = draw(200, 600);
        pot.low = pot.centre * draw(0.03, 0.6);
        pot.high = pot.centre * draw(1.4, 3);
    }

    void calibrate(Provenance origin = Provenance::seen) {
        decoder = Decoder(decoder.port(), {AxisCalibration{Micros(pot.low), Micros(pot.centre), Micros(pot.high),
                                                           AxisCalibration::Origins::all(origin)}});
    }
    double draw(double least, double most) { return std::uniform_real_distribution(least, most)(dice_); }

    /// Smoothly, with the least jerk, as people reach.
    void reach(double target, double seconds) {
        const double from = place_;
        play(seconds, [&](double t) {
            const double s = t / seconds;
            return from + (target - from) * s * s * s * (10 - 15 * s + 6 * s * s);
        });
    }

    /// A hand trembles at about 9 Hz and wanders. An end stop takes that away.
    void hold(double seconds) {
        const double at = place_;
        const std::array phase{draw(0, 6), draw(0, 6)};
        const double size = std::abs(at) < 1 ? draw(0.004, 0.012) : 0;
        play(seconds,
             [&](double t) { return at + size * (std::sin(57 * t + phase[0]) / 2 + std::sin(7 * t + phase[1])); });
    }

    /// The spring throws the stick past its centre, and it rings down.
    void release(double seconds) {
        const double from = place_;
        play(seconds, [&](double t) { return from * std::exp(-35 * t) * std::cos(90 * t); });
    }

    void play_a_game(double seconds) {
        for (const std::size_t end = moments.size() + static_cast<std::size_t>(1000 * seconds);
             moments.size() < end;) {
            const double choice = draw(0, 1);
            if (choice < 0.3) {
                reach(choice < 0.15 ? -1 : 1, draw(0.04, 0.08));
                hold(draw(0.02, 0.8));
            } else {
                reach(draw(-0.95, 0.95), draw(0.15, 0.7));
                hold(choice < 0.35 ? draw(5, 20) : draw(0.05, 1.5));
            }
            if (draw(0, 1) < 0.25)
                release(draw(0.15, 1.5));
        }
    }

    Pot pot{};
    Decoder decoder{port_with("type = 'pc-gameport'\npins = { x = 20 }"), {}};
    std::vector<Moment> moments;

private:
    template <typename Path> void play(double seconds, Path path) {
        for (int step = 1; step <= 1000 * seconds; ++step)
            read(std::clamp(path(step / 1000.0), -1.0, 1.0));
    }

    void read(double place) {
        const double now = static_cast<double>(moments.size()) / 1000;
        double micros = pot.centre + place * (place < 0 ? pot.centre - pot.low : pot.high - pot.centre);
        micros *=
            (1 + 0.015 * std::sin(2 * std::numbers::pi * pot.hum_hertz * now)) * (1 - pot.shrinks_by * now / 600);
        if (pot.dirty && std::abs(place - place_) > 0.0003 && now > lands_ + 0.02 && draw(0, 1) < 0.002) {
            lands_ = now + draw(0.002, 0.014);
            lift_ = draw(50, 600);
        }
        micros += (now < lands_ ? lift_ : 0) + std::normal_distribution(0.0, 0.4)(dice_);
        place_ = place;
        decoder.feed({Sample::Kind::timed,
                      Instant(1s + 1ms * std::ssize(moments)),
                      {},
                      std::chrono::round<Duration>(Micros(micros)),
                      1us});
        decoder.update();
        moments.push_back({place, decoder.state().axes[axis::x]});
    }

    std::mt19937 dice_;
    double place_ = 0;
    double lands_ = -1;
    double lift_ = 0;
};

} // namespace joybridge::test
